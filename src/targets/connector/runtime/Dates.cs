// A date is held as its ISO text, and a time as milliseconds since 1970.
partial class Script
{
    private static double Now() => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    private static string DateOf(double time) =>
        DateTimeOffset.FromUnixTimeMilliseconds(checked((long)time)).ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", Invariant);

    private static readonly Regex IsoDate = new Regex(
        @"^(?<year>(?!0000)\d{4})(-(?<month>0[1-9]|1[0-2])(-(?<day>0[1-9]|[12]\d|3[01]))?)?"
        + @"([T ](?<hour>[01]\d|2[0-3]|24(?=:00)):(?<minute>[0-5]\d)(:(?<second>[0-5]\d)(\.(?<fraction>\d{1,3})\d*)?)?"
        + @"(Z|(?<sign>[+-])(?<zoneHour>[01]\d|2[0-3]):?(?<zoneMinute>[0-5]\d))?)?\z",
        RegexOptions.ECMAScript | RegexOptions.IgnoreCase);

    // Text without an offset is in UTC.
    private static double TimeOf(string date) => Finite(TimeOrNaN(date));

    // Gives decimal text, which is "NaN" if the text is no date.
    private static string TimeAsDecimal(string date)
    {
        var time = TimeOrNaN(date);
        return double.IsNaN(time) ? "NaN" : NumberText(time);
    }

    private static double TimeOrNaN(string date)
    {
        var match = IsoDate.Match(date);
        if (!match.Success) return WrittenTime(date);
        var parts = match.Groups;
        int Part(string name, int absent = 0) => parts[name].Success ? int.Parse(parts[name].Value) : absent;

        var offset = (Part("zoneHour") * 60 + Part("zoneMinute")) * (parts["sign"].Value == "-" ? -1 : 1);
        var month = new DateTimeOffset(Part("year"), Part("month", 1), 1, 0, 0, 0, TimeSpan.Zero);
        var sinceMonth = new TimeSpan(Part("day", 1) - 1, Part("hour"), Part("minute") - offset, Part("second"));
        return (month + sinceMonth).ToUnixTimeMilliseconds() + int.Parse(parts["fraction"].Value.PadRight(3, '0'));
    }
}

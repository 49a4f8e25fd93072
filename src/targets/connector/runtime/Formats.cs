// Numbers, dates and bytes as text. Names and separators come from the compiler, so no culture data is used.
partial class Script
{
    // A double would first be rounded to 15 digits, so a decimal is formatted where there is one.
    private static string FormatNumber(double number, string format) =>
        NumberText(number).Contains("e")
            ? number.ToString(format, Invariant)
            : decimal.Parse(NumberText(number), Invariant).ToString(format, Invariant);

    private static string AfterSign(string text) => Regex.Replace(Trim(text), "^[+-]", "");

    private static double ParseInteger(string text) =>
        Finite(double.Parse(Regex.Match(Trim(text), "^[+-]?[0-9]+").Value, Invariant));

    private static double ParseFloat(string text) =>
        Finite(double.Parse(Regex.Match(Trim(text), @"^[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?").Value, Invariant));

    private static DateTimeOffset InstantOf(string date) => DateTimeOffset.FromUnixTimeMilliseconds((long)TimeOf(date));

    private static double Weekday(string date) => (int)InstantOf(date).DayOfWeek;

    private static string AddToDate(string date, double count, string unit)
    {
        if (unit == "Month") return DateOf(InstantOf(date).AddMonths(checked((int)count)).ToUnixTimeMilliseconds());
        var seconds = unit == "Day" ? 86400 : unit == "Hour" ? 3600 : unit == "Minute" ? 60 : 1;
        return DateOf(TimeOf(date) + count * seconds * 1000);
    }

    private static string FormatDate(string date, string format, string windowsZone = null, string ianaZone = null)
    {
        var utc = InstantOf(date).UtcDateTime;
        var local = windowsZone == null ? utc : TimeZoneInfo.ConvertTimeFromUtc(utc, ZoneNamed(windowsZone, ianaZone));
        return local.ToString(format, Invariant);
    }

    // Windows knows a time zone by one name, and Linux and macOS by the other.
    private static TimeZoneInfo ZoneNamed(string windowsName, string ianaName)
    {
        try { return TimeZoneInfo.FindSystemTimeZoneById(windowsName); }
        catch (TimeZoneNotFoundException) { return TimeZoneInfo.FindSystemTimeZoneById(ianaName); }
    }

    private static string Utf8ToBase64(string text) => Convert.ToBase64String(Encoding.UTF8.GetBytes(text));

    private static string Base64ToUtf8(string base64) => Encoding.UTF8.GetString(Convert.FromBase64String(base64));

    private static JObject Base64ToBytes(string base64) =>
        new JObject
        {
            ["$content-type"] = "application/octet-stream",
            ["$content"] = Convert.ToBase64String(Convert.FromBase64String(base64)),
        };

    private static string Latin1ToBase64(string text) =>
        Convert.ToBase64String(text.Select(character => checked((byte)character)).ToArray());

    private static string Base64ToLatin1(string base64) =>
        new string(Convert.FromBase64String(base64).Select(each => (char)each).ToArray());

    private static string RandomUuid() => Guid.NewGuid().ToString();
}

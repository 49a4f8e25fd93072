// Dates that are not ISO 8601, such as "Mon, 5 Jan 2026 09:30:00 +0100" and "1/5/2026 9:30 AM", as Node reads them.
partial class Script
{
    private static readonly Regex DateToken = new Regex(
        @"[0-9]+|[A-\uffff-[\s\ufeff]]+|[\s\ufeff]+|\((?>[^()]+|(?<open>\()|(?<-open>\)))*\)?|[\s\S]");

    private static readonly string[] MonthWords = "jan feb mar apr may jun jul aug sep oct nov dec".Split(' ');

    private static readonly Dictionary<string, int> ZoneHours = new Dictionary<string, int>
    {
        ["ut"] = 0, ["utc"] = 0, ["z"] = 0, ["gmt"] = 0, ["edt"] = -4, ["est"] = -5,
        ["cdt"] = -5, ["cst"] = -6, ["mdt"] = -6, ["mst"] = -7, ["pdt"] = -7, ["pst"] = -8,
    };

    // Gives NaN for text that is no date.
    private static double WrittenTime(string text)
    {
        var tokens = new Queue<string>(DateToken.Matches(text.Split('\0')[0]).Cast<Match>().Select(match => match.Value.ToLowerInvariant()));
        string Peek() => tokens.Count > 0 ? tokens.Peek() : "";
        bool IsDigits(string token) => token != "" && token[0] >= '0' && token[0] <= '9';
        bool Skip(string symbol) => Peek() == symbol && tokens.Dequeue() != null;
        int ValueOf(string digits) => int.Parse("0" + string.Concat(digits.TrimStart('0').Take(9)));

        List<int> day = new List<int>(), time = new List<int>();
        int? namedMonth = null, halfDay = null, zoneSign = null, zoneHour = null, zoneMinute = null;
        var hasNumber = false;
        bool FitsTime(int value) => ((time.Count == 1 || time.Count == 2) && value < 60) || (time.Count == 3 && value < 1000);
        void EndTime(int value)
        {
            for (time.Add(value); time.Count < 4;) time.Add(0);
        }

        while (tokens.Count > 0)
        {
            var token = tokens.Dequeue();
            if (IsDigits(token))
            {
                var value = ValueOf(token);
                hasNumber = true;
                if (Skip(":"))
                {
                    if (time.Count == 4 || (Peek() == ":" && time.Count > 0)) return double.NaN;
                    time.Add(value);
                    if (Skip(":")) time.Add(0);
                    else Skip(".");
                }
                else if (Skip(".") && FitsTime(value))
                {
                    time.Add(value);
                    if (!IsDigits(Peek())) return double.NaN;
                    var milliseconds = int.Parse(tokens.Dequeue().PadRight(3, '0').Substring(0, 3));
                    if (time.Count < 4) EndTime(milliseconds);
                }
                else if (zoneHour != null && zoneMinute == null && value < 60) zoneMinute = value;
                else if (FitsTime(value))
                {
                    EndTime(value);
                    if (Trim(Peek()) != "" && Peek() != "z" && Peek() != "+" && Peek() != "-") return double.NaN;
                }
                else
                {
                    if (day.Count == 3) return double.NaN;
                    day.Add(value);
                    Skip("-");
                }
            }
            else if (token[0] >= 'A' && Trim(token) != "")
            {
                var month = Array.FindIndex(MonthWords, word => HasPrefix(token, word));
                if ((token == "am" || token == "pm") && time.Count > 0) halfDay = token == "am" ? 0 : 12;
                else if (month >= 0)
                {
                    namedMonth = month + 1;
                    Skip("-");
                }
                else if (hasNumber && ZoneHours.TryGetValue(token, out var hours))
                {
                    zoneSign = hours < 0 ? -1 : 1;
                    zoneHour = Math.Abs(hours);
                    zoneMinute = 0;
                }
                else if (hasNumber || IsDigits(Peek())) return double.NaN;
            }
            else if ((token == "+" || token == "-") && ((zoneHour == 0 && zoneMinute == 0) || time.Count > 0))
            {
                var digits = IsDigits(Peek()) ? tokens.Dequeue() : "";
                var hasColon = Peek() == ":";
                if (!hasColon && (digits == "" || digits.Length > 4)) return double.NaN;
                var hasMinutes = !hasColon && digits.Length > 2;
                hasNumber = true;
                zoneSign = token == "+" ? 1 : -1;
                zoneHour = hasMinutes ? ValueOf(digits) / 100 : ValueOf(digits);
                zoneMinute = hasColon ? (int?)null : hasMinutes ? ValueOf(digits) % 100 : 0;
            }
            else if (hasNumber && (token == "+" || token == "-" || token == ")")) return double.NaN;
        }
        var offset = (zoneSign ?? 0) * ((zoneHour ?? 0) * 60.0 + (zoneMinute ?? 0)) * 60000;
        return WrittenDay(day, namedMonth) + WrittenTimeOfDay(time, halfDay) - offset;
    }

    // Three numbers are month, day and year, unless the first is too large for a day.
    private static double WrittenDay(List<int> numbers, int? namedMonth)
    {
        if (numbers.Count == 0) return double.NaN;
        while (numbers.Count < 3) numbers.Add(1);
        var isYearFirst = numbers[0] < 1 || numbers[0] > 31;
        var year = numbers[isYearFirst ? 0 : namedMonth == null ? 2 : 1];
        var month = namedMonth ?? numbers[isYearFirst ? 1 : 0];
        var day = numbers[(isYearFirst ? 2 : 1) - (namedMonth == null ? 0 : 1)];
        year += year < 50 ? 2000 : year < 100 ? 1900 : 0;
        if (month < 1 || month > 12 || day < 1 || day > 31 || year > 275759) return double.NaN;
        // The calendar repeats every 400 years, which are 146,097 days.
        var inCycle = new DateTimeOffset(2000 + year % 400, month, 1, 0, 0, 0, TimeSpan.Zero);
        return inCycle.ToUnixTimeMilliseconds() + ((year / 400 - 5) * 146097.0 + day - 1) * 86400000;
    }

    private static double WrittenTimeOfDay(List<int> numbers, int? halfDay)
    {
        while (numbers.Count < 4) numbers.Add(0);
        if ((halfDay != null && numbers[0] > 12) || numbers[1] > 59 || numbers[2] > 59 || numbers[3] > 999) return double.NaN;
        var hour = halfDay == null ? numbers[0] : numbers[0] % 12 + halfDay.Value;
        var time = ((hour * 60.0 + numbers[1]) * 60 + numbers[2]) * 1000 + numbers[3];
        return time > 86400000 ? double.NaN : time;
    }
}

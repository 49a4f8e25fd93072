partial class Script
{
    private static JArray EntriesOf(JToken value) =>
        new JArray(((JObject)value).Properties().OrderBy(each => IndexOrLast(each.Name)).Select(each => new JArray { each.Name, each.Value }));

    // A flow writes the same names, so a Map can pass between the two.
    private static string EncodeKey(JToken key)
    {
        if (IsString(key))
            return "$" + EscapeKey((string)key) + ":" + Convert.ToBase64String(Encoding.UTF8.GetBytes((string)key)).Replace('/', '_');
        return "#" + Uri.EscapeDataString("[" + Stringify(key) + "]");
    }

    // Half a surrogate pair has no UTF-8, so it stays as it is.
    private static string EscapeKey(string key) =>
        Regex.Replace(key, @"(?:[^\ud800-\udfff]|[\ud800-\udbff][\udc00-\udfff])+", match => Uri.EscapeDataString(match.Value));

    private static JToken DecodeKey(string name)
    {
        var text = Uri.UnescapeDataString(name.Substring(1).Split(':')[0]);
        return name[0] == '$' ? (JToken)text : OrNull(ParseJson(text)[0]);
    }

    private static JToken ArrayIndex(string name) => IndexOrLast(name) == uint.MaxValue ? null : (JToken)(double)IndexOrLast(name);

    private static string DecimalText(double number)
    {
        var parts = NumberText(Math.Abs(number)).Split('e');
        if (parts.Length == 1) return NumberText(number);
        var digits = parts[0].Replace(".", "");
        var exponent = int.Parse(parts[1], Invariant);
        return (number < 0 ? "-" : "") + (exponent < 0 ? "0." + new string('0', -1 - exponent) + digits : digits.PadRight(exponent + 1, '0'));
    }

    private static double SumDecimals(string text) => Finite(text.Split(' ').Aggregate(0.0, (sum, each) => sum + ParseNumber(each)));

    private static JArray Chunks(JToken list, double size) =>
        new JArray(Items(list).Select((item, index) => new { item, index }).GroupBy(each => each.index / (int)size, each => each.item).Select(items => new JArray(items)));

    private static JArray DistinctTexts(JToken list) => new JArray(Items(list).Select(item => (string)item).Distinct());

    private static JArray SortNumbers(JToken list) => SortBy(list, list);

    private static double Rank(double order, double position, double count) => order * count + position;

    private static double PositionInRank(double rank, double count) => rank % count;
}

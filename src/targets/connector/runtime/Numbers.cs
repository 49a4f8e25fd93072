partial class Script
{
    // System.Globalization is not among the namespaces that a script may use.
    private static readonly IFormatProvider Invariant = new JsonSerializerSettings().Culture;

    private static double Number(JToken value) =>
        value is JRaw digits ? Finite(double.Parse((string)digits.Value, Invariant)) : (double)value;

    private static double Finite(double number) =>
        double.IsNaN(number) || double.IsInfinity(number) ? throw new ArithmeticException() : number;

    // Halves go up, also below zero.
    private static double Round(double number) => Math.Floor(number) + (number - Math.Floor(number) < 0.5 ? 0 : 1);

    // Dividing two logarithms is not exact, so the logarithm of a power of two is rounded.
    private static double Log2(double number)
    {
        var logarithm = Math.Log(number, 2);
        return Math.Pow(2, Math.Round(logarithm)) == number ? Math.Round(logarithm) : logarithm;
    }

    private static double Min(params double[] numbers) => numbers.Min();

    private static double Max(params double[] numbers) => numbers.Max();

    private static double MinOf(JToken list) => Items(list).Min(item => Number(item));

    private static double MaxOf(JToken list) => Items(list).Max(item => Number(item));

    private static bool IsDecimal(string text) =>
        Regex.IsMatch(Trim(text), @"\A([+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?)?\z");

    private static double ParseNumber(string text) =>
        Trim(text) == "" ? 0 : Finite(double.Parse(Require(IsDecimal(text), Trim(text)), Invariant));

    // The fewest digits that read back as the same number, laid out as JavaScript does.
    private static string NumberText(double number)
    {
        if (number < 0) return "-" + NumberText(-number);
        if (number < 1e15 && number % 1 == 0) return ((long)number).ToString(Invariant);

        var shortest = Enumerable.Range(0, 17)
            .Select(places => number.ToString("E" + places, Invariant))
            .Where((text, places) => places == 16 || ReadsAs(text, number))
            .First()
            .Split('E');
        var digits = shortest[0].Replace(".", "");
        var point = int.Parse(shortest[1], Invariant) + 1;
        if (point > 21 || point <= -6)
            return shortest[0] + (point > 0 ? "e+" : "e-") + Math.Abs(point - 1);
        if (point <= 0) return "0." + new string('0', -point) + digits;
        return point >= digits.Length ? digits.PadRight(point, '0') : digits.Insert(point, ".");
    }

    private static bool ReadsAs(string text, double number)
    {
        try { return double.Parse(text, Invariant) == number; }
        catch (OverflowException) { return false; }
    }

    // Rounds the exact value. The .NET Framework rounds to 15 digits first, which makes 1.005 into "1.01".
    private static string ToFixed(double number, double places)
    {
        if (number < 0) return "-" + ToFixed(-number, places);
        if (number >= 1e21) return NumberText(number);

        var digits = ExactDigits(number, out var scale);

        var kept = (int)places;
        digits = digits.PadLeft(scale + 1, '0') + new string('0', kept + 1);
        var cut = digits.Length - scale - 1;
        digits = TimesPlus(digits.Substring(0, cut), 1, digits[cut] >= '5' ? 1 : 0);
        return kept == 0 ? digits : digits.Insert(digits.Length - kept, ".");
    }

    // Doubling until the number is whole, then multiplying by as many fives, only moves its decimal point.
    private static string ExactDigits(double number, out int scale)
    {
        for (scale = 0; number % 1 != 0; scale++) number *= 2;
        var twos = 0;
        for (; number > 1e18; twos++) number /= 2;
        var digits = ((long)number).ToString(Invariant);
        for (var step = 0; step < scale + twos; step++) digits = TimesPlus(digits, twos > 0 ? 2 : 5, 0);
        return digits;
    }

    private static string TimesPlus(string digits, int factor, int carry)
    {
        var result = digits.ToCharArray();
        for (var place = result.Length - 1; place >= 0; place--, carry /= 10)
        {
            carry += (result[place] - '0') * factor;
            result[place] = (char)('0' + carry % 10);
        }
        return (carry > 0 ? carry.ToString() : "") + new string(result);
    }
}

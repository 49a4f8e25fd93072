// Numbers in other bases and notations, and the operators on their bits.
partial class Script
{
    private const string RadixDigits = "0123456789abcdefghijklmnopqrstuvwxyz";

    // A fraction gets digits until they identify the double, as in Node.
    private static string RadixText(double number, double radix)
    {
        Require(radix >= 2 && radix <= 36, radix);
        if (radix == 10) return NumberText(number);
        if (number < 0) return "-" + RadixText(-number, radix);
        var whole = Math.Floor(number);
        var fraction = number - whole;
        var next = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(number) + 1);
        var precision = Math.Max((next - number) / 2, double.Epsilon);
        var places = new List<int>();
        while (fraction >= precision)
        {
            fraction *= radix;
            precision *= radix;
            var digit = (int)fraction;
            places.Add(digit);
            fraction -= digit;
            if (fraction < 0.5 || (fraction == 0.5 && digit % 2 == 0) || fraction + precision <= 1) continue;
            while (places.Count > 0 && ++places[places.Count - 1] == radix) places.RemoveAt(places.Count - 1);
            if (places.Count == 0) whole++;
            break;
        }
        var text = "";
        for (; whole / radix >= 9007199254740992; whole /= radix) text += "0";
        do
        {
            text = RadixDigits[(int)(whole % radix)] + text;
            whole = (whole - whole % radix) / radix;
        } while (whole > 0);
        return places.Count == 0 ? text : text + "." + string.Concat(places.Select(digit => RadixDigits[digit]));
    }

    // Gives the decimal text of what parseInt reads, which is "NaN" if it finds no digit.
    private static string RadixToDecimal(string text, double radix)
    {
        var digits = AfterSign(text);
        var hasPrefix = (radix == 0 || radix == 16) && Regex.IsMatch(digits, "^0[xX]");
        if (radix == 0) radix = hasPrefix ? 16 : 10;
        var values = digits.Skip(hasPrefix ? 2 : 0)
            .Select(each => RadixDigits.IndexOf(each >= 'A' && each <= 'Z' ? (char)(each + 32) : each))
            .TakeWhile(value => value >= 0 && value < radix)
            .ToList();
        if (values.Count == 0 || radix < 2 || radix > 36) return "NaN";
        return (HasPrefix(Trim(text), "-") ? "-" : "") + values.Aggregate("0", (sum, value) => TimesPlus(sum, (int)radix, value));
    }

    // Rounds the exact value of a number that is not negative to so many significant digits.
    private static string SignificantDigits(double number, int count, out int exponent)
    {
        exponent = 0;
        if (number == 0) return new string('0', count);
        var exact = ExactDigits(number, out var scale).TrimStart('0');
        var padded = exact.PadRight(count + 1, '0');
        var rounded = TimesPlus(padded.Substring(0, count), 1, padded[count] >= '5' ? 1 : 0);
        exponent = exact.Length - scale - 1 + rounded.Length - count;
        return rounded.Substring(0, count);
    }

    private static string ToExponential(double number, double places)
    {
        if (number < 0) return "-" + ToExponential(-number, places);
        var digits = SignificantDigits(number, Require(places >= 0 && places <= 100, (int)places + 1), out var exponent);
        return (places > 0 ? digits.Insert(1, ".") : digits) + (exponent < 0 ? "e-" : "e+") + Math.Abs(exponent);
    }

    private static string ToPrecision(double number, double count)
    {
        if (number < 0) return "-" + ToPrecision(-number, count);
        var digits = SignificantDigits(number, Require(count >= 1 && count <= 100, (int)count), out var exponent);
        if (exponent < -6 || exponent >= count) return ToExponential(number, count - 1);
        if (exponent < 0) return "0." + new string('0', -1 - exponent) + digits;
        return exponent == count - 1 ? digits : digits.Insert(exponent + 1, ".");
    }

    private static int LowBits(double number) => unchecked((int)(long)(number % 4294967296));

    private static double Bitwise(string symbol, double left, double right)
    {
        int a = LowBits(left), b = LowBits(right);
        switch (symbol)
        {
            case "&": return a & b;
            case "|": return a | b;
            case "^": return a ^ b;
            case "<<": return a << b;
            case ">>": return a >> b;
            case ">>>": return unchecked((uint)a) >> b;
            default: return unchecked(a * b);
        }
    }

    private static readonly RandomNumberGenerator RandomSource = RandomNumberGenerator.Create();

    private static double RandomFraction()
    {
        var bytes = new byte[8];
        RandomSource.GetBytes(bytes);
        return (BitConverter.ToUInt64(bytes, 0) >> 11) / 9007199254740992.0;
    }
}

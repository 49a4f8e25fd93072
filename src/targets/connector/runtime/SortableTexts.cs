partial class Script
{
    // The bits of a double's size, read as an integer, are in the order of the sizes.
    private static string SortableText(double number) =>
        (1e19m + Math.Sign(number) * BitConverter.DoubleToInt64Bits(Math.Abs(number))).ToString("00000000000000000000", Invariant);

    private static JArray SortDigits(JToken list) => new JArray(Items(list).Select(item => (string)item).OrderBy(text => text, StringComparer.Ordinal));
}

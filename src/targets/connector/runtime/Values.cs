// JavaScript's values as tokens. Outside an array or an object, null is C#'s null and never a token.
partial class Script
{
    private static JToken OrNull(JToken value) => value?.Type == JTokenType.Null ? null : value;

    private static bool IsNumber(JToken value) =>
        value?.Type == JTokenType.Integer || value?.Type == JTokenType.Float || value?.Type == JTokenType.Raw;

    private static bool IsString(JToken value) => value?.Type == JTokenType.String;

    private static bool IsBoolean(JToken value) => value?.Type == JTokenType.Boolean;

    private static bool IsArray(JToken value) => value is JArray;

    private static bool IsObject(JToken value) => value is JObject;

    private static bool Truthy(JToken value)
    {
        if (IsBoolean(value)) return (bool)value;
        if (IsString(value)) return (string)value != "";
        return IsNumber(value) ? Number(value) != 0 : value != null;
    }

    // JavaScript's ===.
    private static bool Same(JToken a, JToken b)
    {
        if (IsNumber(a) && IsNumber(b)) return Number(a) == Number(b);
        return a is JValue && b is JValue ? a.Type == b.Type && JToken.DeepEquals(a, b) : a == b;
    }

    // The same content, however deep.
    private static bool Alike(JToken a, JToken b)
    {
        if (a is JArray left && b is JArray right)
            return left.Count == right.Count && left.Zip(right, Alike).All(same => same);
        if (a is JObject first && b is JObject second)
            return first.Count == second.Count
                && first.Properties().All(each => Has(second, each.Name) && Alike(each.Value, second[each.Name]));
        return Same(OrNull(a), OrNull(b));
    }

    private static T Require<T>(bool condition, T value) => condition ? value : throw new InvalidCastException();

    private static JToken Expect(JToken value, Func<JToken, bool> test) => Require(test(value), value);

    private static bool Is(JToken value, Func<JToken, bool> test) => test(value);

    private static double Length(JToken value) => value is JArray list ? list.Count : ((string)value).Length;

    private static JToken Get(JToken value, params string[] path)
    {
        foreach (var key in path) value = (value as JObject)?[key];
        return OrNull(value);
    }

    private static bool Has(JToken value, string key) => ((JObject)value).Property(key) != null;

    private static JObject With(JToken source, string key, JToken value)
    {
        var copy = new JObject((JObject)source);
        copy[key] = value;
        return copy;
    }

    private static JObject Without(JToken source, string key)
    {
        var copy = new JObject((JObject)source);
        copy.Remove(key);
        return copy;
    }

    private static JObject Merge(JToken first, JToken second)
    {
        var merged = new JObject((JObject)first);
        foreach (var member in (JObject)second) merged[member.Key] = member.Value;
        return merged;
    }
}

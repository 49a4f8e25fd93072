// Translates a regular expression that is made from run-time text. Constant ones are translated at build time, by a
// translator that takes all of JavaScript's syntax. This one fails on what it cannot translate exactly.
partial class Script
{
    private readonly Dictionary<string, Pattern> TranslatedPatterns = new Dictionary<string, Pattern>();

    private Pattern PatternOf(string source, string flags)
    {
        lock (TranslatedPatterns)
        {
            if (TranslatedPatterns.TryGetValue(flags + "/" + source, out var known)) return known;
            var translator = new PatternTranslator(source, flags);
            return TranslatedPatterns[flags + "/" + source] = new Pattern(translator.Translate(), flags, new string[translator.Groups]);
        }
    }

    private Pattern PatternFrom(JToken regex) => PatternOf((string)regex["source"], (string)regex["flags"]);

    private string CheckedPattern(string source, string flags) => Require(PatternOf(source, flags) != null, source);

    private sealed class PatternTranslator
    {
        private const int MostDepth = 100;
        private const string Word = "[0-9A-Z_a-z]", NotLineEnd = @"[^\n\r\u2028\u2029]";
        private static readonly Regex Opening = new Regex(@"\G\((\?(:|=|!|<=|<!))?");
        private static readonly Regex Count = new Regex(@"\G([*+?]|\{([0-9]+)(,[0-9]*)?\})\??");
        private static readonly Regex Code = new Regex(@"\G(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4})");

        // With the flag i, the characters of each of these lists match each other.
        private static readonly Lazy<Dictionary<char, char[]>> Cases = new Lazy<Dictionary<char, char[]>>(() =>
            Enumerable.Range(0, 0x10000).Select(code => (char)code).GroupBy(Canonical).Select(group => group.ToArray())
                .Where(group => group.Length > 1).SelectMany(group => group.Select(each => new { each, group }))
                .ToDictionary(pair => pair.each, pair => pair.group));

        private readonly string source, flags;
        private int at;

        public PatternTranslator(string source, string flags)
        {
            this.source = source;
            this.flags = flags;
        }

        public int Groups { get; private set; }

        public string Translate()
        {
            var body = Alternatives(0, out _);
            return Require(at == source.Length, (flags.Contains("y") ? @"\G" : "") + "(?:" + body + ")");
        }

        private static char Canonical(char letter)
        {
            var upper = SpecialUpperCase.TryGetValue(letter, out var special) ? special : char.ToUpperInvariant(letter).ToString();
            return upper.Length > 1 || (letter > 127 && upper[0] <= 127) ? letter : upper[0];
        }

        private static ToolError Unsupported(string what) =>
            new ToolError("A regular expression that is made from run-time text cannot have " + what + ".");

        private bool Skip(string part)
        {
            var isNext = string.CompareOrdinal(source, at, part, 0, part.Length) == 0;
            if (isNext) at += part.Length;
            return isNext;
        }

        private Match Take(Regex form)
        {
            var match = form.Match(source, at);
            at += match.Length;
            return match;
        }

        private string Alternatives(int depth, out bool canBeEmpty)
        {
            if (depth > MostDepth) throw Unsupported($"more than {MostDepth} levels of groups");
            var text = new StringBuilder();
            for (canBeEmpty = false; ; text.Append('|'))
            {
                var areAllOptional = true;
                while (at < source.Length && source[at] != '|' && source[at] != ')')
                {
                    text.Append(Assertion(out var isOptional) ?? Repetition(depth, out isOptional));
                    areAllOptional &= isOptional;
                }
                canBeEmpty |= areAllOptional;
                if (!Skip("|")) return text.ToString();
            }
        }

        private string Assertion(out bool canBeEmpty)
        {
            canBeEmpty = true;
            if (Skip("^")) return flags.Contains("m") ? "(?<!" + NotLineEnd + ")" : @"\A";
            if (Skip("$")) return flags.Contains("m") ? "(?!" + NotLineEnd + ")" : @"\z";
            if (Skip(@"\b")) return "(?:(?<=w)(?!w)|(?<!w)(?=w))".Replace("w", Word);
            return Skip(@"\B") ? "(?:(?<=w)(?=w)|(?<!w)(?!w))".Replace("w", Word) : null;
        }

        // JavaScript and .NET disagree about passes that match nothing, and about the captures of earlier passes.
        private string Repetition(int depth, out bool canBeEmpty)
        {
            Require(!Take(Count).Success, at);
            var opening = Take(Opening).Value;
            if (opening == "(" && Skip("?<")) throw Unsupported("a named group");
            if (opening == "(") Groups++;
            var groupsOutside = Groups;
            canBeEmpty = false;
            var atom = opening == "" ? Characters() : opening + Alternatives(depth + 1, out canBeEmpty) + Require(Skip(")"), ")");
            canBeEmpty |= opening.Length > 1 && opening != "(?:";
            var count = Take(Count);
            if (count.Success && canBeEmpty) throw Unsupported("a repeated group that can match nothing");
            if (count.Success && count.Value[0] != '?' && Groups > groupsOutside) throw Unsupported("a group inside a repeated group");
            canBeEmpty |= count.Success && count.Value[0] != '+' && count.Groups[2].Value.TrimStart('0') == "";
            return atom + count.Value;
        }

        private string Characters()
        {
            if (Skip(".")) return flags.Contains("s") ? @"[\s\S]" : NotLineEnd;
            if (!Skip("[")) return "[" + Listed(Ranges()) + "]";
            var isNegated = Skip("^");
            var ranges = "";
            while (!Skip("]"))
            {
                var first = Ranges();
                if (at + 1 >= source.Length || source[at + 1] == ']' || !Skip("-")) ranges += first;
                else
                {
                    var last = Ranges();
                    var areSingle = first[0] == first[first.Length - 1] && last[0] == last[last.Length - 1];
                    ranges += areSingle ? Require(first[0] <= last[0], "" + first[0] + last[0]) : first + "--" + last;
                }
            }
            return ranges == "" ? (isNegated ? @"[\s\S]" : "(?!)") : (isNegated ? "[^" : "[") + Listed(ranges) + "]";
        }

        // Reads a character or an escape, and gives the first and the last character of each range that it stands for.
        private string Ranges()
        {
            if (!Skip("\\")) return new string(source[at++], 2);
            var code = Take(Code).Value;
            if (code != "") return new string((char)Convert.ToInt32(code.Substring(1), 16), 2);
            var letter = source[at++];
            if (letter == 'c' || (letter >= '0' && letter <= '9')) throw Unsupported("a backreference or a control escape");
            var kind = "dwsDWS".IndexOf(letter);
            var control = "bfnrtv".IndexOf(letter);
            if (kind < 0) return new string(control < 0 ? letter : "\b\f\n\r\t\v"[control], 2);
            var ranges = new[] { "09", "09AZ__az", "\t\r  \u00a0\u00a0\u1680\u1680\u2000\u200a\u2028\u2029\u202f\u202f\u205f\u205f\u3000\u3000\ufeff\ufeff" }[kind % 3];
            return kind < 3 ? ranges : "\0" + string.Concat(ranges.Select((end, place) => (char)(place % 2 == 0 ? end - 1 : end + 1))) + "\uffff";
        }

        private string Listed(string ranges)
        {
            var text = new StringBuilder();
            for (var place = 0; place < ranges.Length; place += 2)
            {
                int first = ranges[place], last = ranges[place + 1];
                text.AppendFormat(@"\u{0:x4}-\u{1:x4}", first, last);
                if (!flags.Contains("i")) continue;
                var others = Enumerable.Range(first, last - first + 1).Select(code => (char)code).Where(Cases.Value.ContainsKey)
                    .SelectMany(each => Cases.Value[each]).Where(each => each < first || each > last);
                foreach (var other in others) text.AppendFormat(@"\u{0:x4}", (int)other);
            }
            return text.ToString();
        }
    }
}

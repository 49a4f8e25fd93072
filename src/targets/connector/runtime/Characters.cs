// Letter case, character codes, Unicode normal forms and hashes.
partial class Script
{
    // Each entry is a letter and its upper case, which is several letters or one that some version of .NET does not give.
    private static readonly Dictionary<char, string> SpecialUpperCase = (
        "\u00b5\u039c \u00dfSS \u0131I \u0149\u02bcN \u017fS \u01c5\u01c4 \u01c8\u01c7 \u01cb\u01ca \u01f0J\u030c "
        + "\u01f2\u01f1 \u0345\u0399 \u0390\u0399\u0308\u0301 \u03b0\u03a5\u0308\u0301 \u03c2\u03a3 \u03d0\u0392 "
        + "\u03d1\u0398 \u03d5\u03a6 \u03d6\u03a0 \u03f0\u039a \u03f1\u03a1 \u03f5\u0395 \u0587\u0535\u0552 "
        + "\u1e96H\u0331 \u1e97T\u0308 \u1e98W\u030a \u1e99Y\u030a \u1e9aA\u02be \u1e9b\u1e60 \u1f50\u03a5\u0313 "
        + "\u1f52\u03a5\u0313\u0300 \u1f54\u03a5\u0313\u0301 \u1f56\u03a5\u0313\u0342 \u1f80\u1f08\u0399 "
        + "\u1f81\u1f09\u0399 \u1f82\u1f0a\u0399 \u1f83\u1f0b\u0399 \u1f84\u1f0c\u0399 \u1f85\u1f0d\u0399 "
        + "\u1f86\u1f0e\u0399 \u1f87\u1f0f\u0399 \u1f88\u1f08\u0399 \u1f89\u1f09\u0399 \u1f8a\u1f0a\u0399 "
        + "\u1f8b\u1f0b\u0399 \u1f8c\u1f0c\u0399 \u1f8d\u1f0d\u0399 \u1f8e\u1f0e\u0399 \u1f8f\u1f0f\u0399 "
        + "\u1f90\u1f28\u0399 \u1f91\u1f29\u0399 \u1f92\u1f2a\u0399 \u1f93\u1f2b\u0399 \u1f94\u1f2c\u0399 "
        + "\u1f95\u1f2d\u0399 \u1f96\u1f2e\u0399 \u1f97\u1f2f\u0399 \u1f98\u1f28\u0399 \u1f99\u1f29\u0399 "
        + "\u1f9a\u1f2a\u0399 \u1f9b\u1f2b\u0399 \u1f9c\u1f2c\u0399 \u1f9d\u1f2d\u0399 \u1f9e\u1f2e\u0399 "
        + "\u1f9f\u1f2f\u0399 \u1fa0\u1f68\u0399 \u1fa1\u1f69\u0399 \u1fa2\u1f6a\u0399 \u1fa3\u1f6b\u0399 "
        + "\u1fa4\u1f6c\u0399 \u1fa5\u1f6d\u0399 \u1fa6\u1f6e\u0399 \u1fa7\u1f6f\u0399 \u1fa8\u1f68\u0399 "
        + "\u1fa9\u1f69\u0399 \u1faa\u1f6a\u0399 \u1fab\u1f6b\u0399 \u1fac\u1f6c\u0399 \u1fad\u1f6d\u0399 "
        + "\u1fae\u1f6e\u0399 \u1faf\u1f6f\u0399 \u1fb2\u1fba\u0399 \u1fb3\u0391\u0399 \u1fb4\u0386\u0399 "
        + "\u1fb6\u0391\u0342 \u1fb7\u0391\u0342\u0399 \u1fbc\u0391\u0399 \u1fbe\u0399 \u1fc2\u1fca\u0399 "
        + "\u1fc3\u0397\u0399 \u1fc4\u0389\u0399 \u1fc6\u0397\u0342 \u1fc7\u0397\u0342\u0399 \u1fcc\u0397\u0399 "
        + "\u1fd2\u0399\u0308\u0300 \u1fd3\u0399\u0308\u0301 \u1fd6\u0399\u0342 \u1fd7\u0399\u0308\u0342 "
        + "\u1fe2\u03a5\u0308\u0300 \u1fe3\u03a5\u0308\u0301 \u1fe4\u03a1\u0313 \u1fe6\u03a5\u0342 "
        + "\u1fe7\u03a5\u0308\u0342 \u1ff2\u1ffa\u0399 \u1ff3\u03a9\u0399 \u1ff4\u038f\u0399 \u1ff6\u03a9\u0342 "
        + "\u1ff7\u03a9\u0342\u0399 \u1ffc\u03a9\u0399 \ufb00FF \ufb01FI \ufb02FL \ufb03FFI \ufb04FFL \ufb05ST \ufb06ST "
        + "\ufb13\u0544\u0546 \ufb14\u0544\u0535 \ufb15\u0544\u053b \ufb16\u054e\u0546 \ufb17\u0544\u053d")
        .Split(' ').ToDictionary(entry => entry[0], entry => entry.Substring(1));

    private static string UpperCase(string text) =>
        string.Concat(text.Select(each => SpecialUpperCase.TryGetValue(each, out var upper) ? upper : each.ToString())).ToUpperInvariant();

    private const string CaseIgnorable = @"[\p{Mn}\p{Me}\p{Cf}\p{Lm}\p{Sk}'.:\u00b7\u0387\u2018\u2019]";

    private static readonly Regex FinalSigma = new Regex(
        @"\u03a3(?<=[\p{Lu}\p{Ll}\p{Lt}\u00aa\u00ba]" + CaseIgnorable + "*.)(?!" + CaseIgnorable + @"*[\p{Lu}\p{Ll}\p{Lt}\u00aa\u00ba])");

    private static string LowerCase(string text) => FinalSigma.Replace(text, "\u03c2").Replace("\u0130", "i\u0307").ToLowerInvariant();

    // Gives decimal text, which is "NaN" if the text has no such position.
    private static string CodeUnitAt(string text, double at) => at >= 0 && at < text.Length ? NumberText(text[(int)at]) : "NaN";

    private static JToken CodePointAt(string text, double at) =>
        at < 0 || at >= text.Length ? null
        : (JToken)(char.IsSurrogatePair(text, (int)at) ? char.ConvertToUtf32(text, (int)at) : text[(int)at]);

    private static string FromCodeUnits(JToken codes) =>
        new string(Items(codes).Select(code => unchecked((char)LowBits(Number(code)))).ToArray());

    private static string FromCodePoints(JToken codes) =>
        string.Concat(Items(codes).Select(code => Require(Number(code) % 1 == 0, checked((int)Number(code))))
            .Select(code => code > 0xffff ? char.ConvertFromUtf32(code) : checked((char)code).ToString()));

    private static string Digest(string text, string algorithm, string encoding)
    {
        using (var hash = algorithm == "md5" ? MD5.Create() : algorithm == "sha1" ? SHA1.Create()
            : algorithm == "sha256" ? SHA256.Create() : (HashAlgorithm)SHA512.Create())
        {
            var bytes = hash.ComputeHash(Encoding.UTF8.GetBytes(text));
            if (encoding == "hex") return BitConverter.ToString(bytes).Replace("-", "").ToLowerInvariant();
            var base64 = Convert.ToBase64String(bytes);
            return encoding == "base64" ? base64 : base64.TrimEnd('=').Replace('+', '-').Replace('/', '_');
        }
    }

    // The tables come from Node at build time, because what string.Normalize does depends on the operating system.
    private sealed class Normalizer
    {
        private const int FirstSyllable = 0xac00, Leads = 19, Vowels = 21, Tails = 28;
        private const int FirstLead = 0x1100, FirstVowel = 0x1161, BeforeTails = 0x11a7;

        private readonly Dictionary<int, int[]> parts;
        private readonly Dictionary<int, int> ranks;
        private readonly Dictionary<long, int> composed;

        // Without compositions, the form is a decomposed one.
        public Normalizer(string decompositions, string markRanks, string compositions = null)
        {
            parts = Rows(decompositions).ToDictionary(row => row[0], row => row.Skip(1).ToArray());
            ranks = Rows(markRanks).ToDictionary(row => row[0], row => row[1]);
            composed = compositions == null ? null : Rows(compositions).ToDictionary(row => (long)row[0] << 32 | (uint)row[1], row => row[2]);
        }

        private static IEnumerable<int[]> Rows(string rows) =>
            rows.Split(',').Select(row => row.Split(' ').Select(code => Convert.ToInt32(code, 16)).ToArray());

        public string Apply(string text)
        {
            var codes = new List<int>();
            for (var at = 0; at < text.Length; at++)
                foreach (var code in PartsOf(char.IsSurrogatePair(text, at) ? char.ConvertToUtf32(text, at++) : text[at]))
                {
                    var place = codes.Count;
                    while (RankOf(code) > 0 && place > 0 && RankOf(codes[place - 1]) > RankOf(code)) place--;
                    codes.Insert(place, code);
                }
            return string.Concat((composed == null ? codes : Composed(codes))
                .Select(code => code > 0xffff ? char.ConvertFromUtf32(code) : ((char)code).ToString()));
        }

        private int RankOf(int code) => ranks.TryGetValue(code, out var rank) ? rank : 0;

        private IEnumerable<int> PartsOf(int code)
        {
            var syllable = code - FirstSyllable;
            if (syllable < 0 || syllable >= Leads * Vowels * Tails) return parts.TryGetValue(code, out var found) ? found : new[] { code };
            return new[] { FirstLead + syllable / (Vowels * Tails), FirstVowel + syllable / Tails % Vowels, BeforeTails + syllable % Tails }
                .Where(letter => letter != BeforeTails);
        }

        private List<int> Composed(List<int> codes)
        {
            var result = new List<int>();
            var starter = -1;
            foreach (var code in codes)
            {
                var canReach = starter >= 0 && (starter == result.Count - 1 || RankOf(result[result.Count - 1]) < RankOf(code));
                var joined = canReach ? Joined(result[starter], code) : 0;
                if (joined != 0) result[starter] = joined;
                else result.Add(code);
                if (joined == 0 && RankOf(code) == 0) starter = result.Count - 1;
            }
            return result;
        }

        private int Joined(int first, int second)
        {
            int lead = first - FirstLead, vowel = second - FirstVowel, syllable = first - FirstSyllable, tail = second - BeforeTails;
            if (lead >= 0 && lead < Leads && vowel >= 0 && vowel < Vowels) return FirstSyllable + (lead * Vowels + vowel) * Tails;
            if (syllable >= 0 && syllable < Leads * Vowels * Tails && syllable % Tails == 0 && tail > 0 && tail < Tails) return first + tail;
            return composed.TryGetValue((long)first << 32 | (uint)second, out var joined) ? joined : 0;
        }
    }
}

// URLs as the WHATWG standard reads them. System.Uri accepts other text, and escapes other characters.
partial class Script
{
    private static readonly Regex UrlParts = new Regex(
        @"\A((?<scheme>[A-Za-z][A-Za-z0-9+.-]*):)?(?<rest>[^?#]*)(?<search>\?[^#]*)?(?<hash>#.*)?\z", RegexOptions.Singleline);

    private static readonly Regex UrlAuthority = new Regex(
        @"\A((?<username>[^:]*)(:(?<password>.*))?@)?(?<hostname>\[[^\]]*\]|[^:]*)(:(?<port>[0-9]*))?\z", RegexOptions.Singleline);

    private static readonly Dictionary<string, string> DefaultPorts = new Dictionary<string, string>
    {
        ["http:"] = "80", ["https:"] = "443", ["ws:"] = "80", ["wss:"] = "443", ["ftp:"] = "21", ["file:"] = "",
    };

    // Gives the parts of a URL, or null if the text is none. `slashes` is empty for a URL without a host, such as a mailto.
    private static JToken ParseUrl(string text, JToken baseText = null)
    {
        var from = baseText == null ? null : ParseUrl((string)baseText);
        if (baseText != null && from == null) return null;
        var parts = UrlParts.Match(Regex.Replace(text, @"\A[\x00- ]+|[\x00- ]+\z|[\t\r\n]", "")).Groups;
        var protocol = parts["scheme"].Success ? parts["scheme"].Value.ToLowerInvariant() + ":" : (string)from?["protocol"];
        if (protocol == null) return null;
        var isSpecial = DefaultPorts.ContainsKey(protocol);
        var path = isSpecial ? parts["rest"].Value.Replace('\\', '/') : parts["rest"].Value;
        var isRelative = (!parts["scheme"].Success || (isSpecial && protocol == (string)from?["protocol"])) && !HasPrefix(path, "//");
        var url = isRelative ? new JObject((JObject)from) : new JObject
        {
            ["protocol"] = protocol, ["slashes"] = "", ["username"] = "", ["password"] = "", ["hostname"] = "", ["port"] = "",
        };
        var basePath = (string)from?["pathname"];
        var isOpaqueBase = !parts["scheme"].Success && (string)from["slashes"] == "" && !HasPrefix(basePath, "/");
        if (isOpaqueBase && (path != "" || parts["search"].Success || !parts["hash"].Success)) return null;
        if (!isRelative || path != "" || parts["search"].Success)
            url["search"] = PercentEncoded(parts["search"].Value, isSpecial ? " \"<>'" : " \"<>");
        url["hash"] = PercentEncoded(parts["hash"].Value, " \"<>`");
        if (isRelative && !HasPrefix(path, "/"))
        {
            if (path == "") return url;
            path = (basePath == "" ? "/" : basePath.Substring(0, basePath.LastIndexOf('/') + 1)) + path;
        }
        else if (!isRelative && (isSpecial || HasPrefix(path, "//")))
        {
            var split = Regex.Match(path, isSpecial && protocol != "file:" ? "^/*([^/]*)" : "^(?://([^/]*))?");
            if (!ReadAuthority(url, split.Groups[1].Value, isSpecial)) return null;
            path = path.Substring(split.Length);
            if (isSpecial && !HasPrefix(path, "/")) path = "/" + path;
        }
        url["pathname"] = HasPrefix(path, "/") ? PercentEncoded(WithoutDotSegments(path), " \"<>`{}") : PercentEncoded(path, "");
        return url;
    }

    private static bool ReadAuthority(JObject url, string authority, bool isSpecial)
    {
        var match = UrlAuthority.Match(authority);
        var host = match.Groups["hostname"].Value;
        var port = Regex.Replace(match.Groups["port"].Value, "^0+(?=.)", "");
        if (!match.Success || port.Length > 5 || int.Parse("0" + port) > 65535) return false;
        if (host == "" && (authority != "" || (isSpecial && (string)url["protocol"] != "file:"))) return false;
        if (isSpecial) host = DecodeUriComponent(host).ToLowerInvariant();
        var isAddress = HasPrefix(host, "[") || (isSpecial && Regex.IsMatch(host, @"(^|\.)([0-9]+|0x[0-9a-f]*)\.?\z"));
        if (isAddress)
        {
            if (!IPAddress.TryParse(host.TrimEnd('.'), out var address)) return false;
            host = HasPrefix(host, "[") ? "[" + address + "]" : address.ToString();
        }
        else if (Regex.IsMatch(host, isSpecial ? @"[\x00- #%/:<>?@\[\\\]^|\x7f]" : @"[\x00 #/:<>?@\[\\\]^|]")) return false;
        else if (!isSpecial) host = PercentEncoded(host, "");
        else if (host.Any(each => each > 127))
        {
            if (Regex.IsMatch(host, @"[\p{C}\p{Z}\ufffd-[\p{Cs}]]") || !Uri.TryCreate("http://" + host, UriKind.Absolute, out var international)) return false;
            host = international.IdnHost;
        }
        url["slashes"] = "//";
        url["hostname"] = host;
        url["port"] = isSpecial && port == DefaultPorts[(string)url["protocol"]] ? "" : port;
        foreach (var name in new[] { "username", "password" })
            url[name] = PercentEncoded(match.Groups[name].Value, " \"<>`{}:;=@[\\]^|");
        return true;
    }

    private static string WithoutDotSegments(string path)
    {
        var kept = new List<string>();
        var endsInDots = false;
        foreach (var segment in path.Split('/').Skip(1))
        {
            var dots = segment.Replace("%2e", ".").Replace("%2E", ".");
            endsInDots = dots == "." || dots == "..";
            if (dots == ".." && kept.Count > 0) kept.RemoveAt(kept.Count - 1);
            if (!endsInDots) kept.Add(segment);
        }
        if (endsInDots) kept.Add("");
        return "/" + string.Join("/", kept);
    }

    // Escapes control characters, all that is not ASCII, and the given characters.
    private static string PercentEncoded(string text, string characters) =>
        string.Concat(Encoding.UTF8.GetBytes(text).Select(code =>
            code < 32 || code > 126 || characters.IndexOf((char)code) >= 0 ? "%" + code.ToString("X2") : ((char)code).ToString()));

    // Writes each parameter of a query as "&name=value", escaped as URLSearchParams escapes it.
    private static string NormalizeQuery(string query)
    {
        string Escaped(string part) =>
            PercentEncoded(DecodeUriComponent(part.Replace('+', ' ')), "!\"#$%&'()+,/:;<=>?@[\\]^`{|}~").Replace(' ', '+');
        return string.Concat(Regex.Replace(query, @"\A\?", "").Split('&').Where(pair => pair != "")
            .Select(pair => pair.Split(new[] { '=' }, 2))
            .Select(pair => "&" + Escaped(pair[0]) + "=" + Escaped(pair.Length > 1 ? pair[1] : "")));
    }
}

// Runs the functions that a handler cannot inline: recursive ones, and comparators.
partial class Script
{
    // An overflow of the stack cannot be caught in .NET, so the depth has a limit.
    private const int MostCallDepth = 500;

    private readonly ThreadLocal<int> CallDepth = new ThreadLocal<int>();

    private JToken CallRoutine(Func<JToken> routine)
    {
        CheckTime();
        try
        {
            if (++CallDepth.Value > MostCallDepth) throw new ToolError($"A recursive function reached its limit of {MostCallDepth} levels.");
            return routine();
        }
        finally { CallDepth.Value--; }
    }

    // Node sorts fewer than 64 items by these very comparisons, so the order is the same for any comparator. A longer
    // list is merged from such parts, which gives Node's order for a comparator that is consistent.
    private JArray SortWith(JToken list, Func<JToken, JToken, JToken> compare)
    {
        bool IsBefore(JToken a, JToken b)
        {
            CheckTime();
            return Number(compare(a, b)) < 0;
        }

        List<JToken> Sorted(List<JToken> items)
        {
            if (items.Count < 2) return items;
            if (items.Count >= 64) return Merged(Sorted(items.Take(items.Count / 2).ToList()), Sorted(items.Skip(items.Count / 2).ToList()));
            var isDescending = IsBefore(items[1], items[0]);
            var done = 2;
            while (done < items.Count && IsBefore(items[done], items[done - 1]) == isDescending) done++;
            if (isDescending) items.Reverse(0, done);
            for (; done < items.Count; done++)
            {
                var item = items[done];
                int low = 0, high = done;
                while (low < high)
                {
                    var middle = (low + high) / 2;
                    if (IsBefore(item, items[middle])) high = middle;
                    else low = middle + 1;
                }
                items.RemoveAt(done);
                items.Insert(low, item);
            }
            return items;
        }

        List<JToken> Merged(List<JToken> left, List<JToken> right)
        {
            var merged = new List<JToken>();
            int first = 0, second = 0;
            while (first < left.Count && second < right.Count)
                merged.Add(IsBefore(right[second], left[first]) ? right[second++] : left[first++]);
            return merged.Concat(left.Skip(first)).Concat(right.Skip(second)).ToList();
        }

        return new JArray(Sorted(Items(list).ToList()).AsEnumerable());
    }
}

namespace LangPipe.Semantics.Declarations;

/// <summary>
/// Orders declarations that use each other, without recursion, since a chain of them may be very long.
/// </summary>
internal static class DependencyOrder
{
    /// <summary>Each name after those that it uses. <paramref name="onCircle"/> is told of each circle once.</summary>
    public static List<string> Of(
        IEnumerable<string> names, Func<string, IEnumerable<string>> uses, Action<List<string>> onCircle)
    {
        var order = new List<string>();
        var isFinished = new Dictionary<string, bool>();
        var inCircle = new HashSet<string>();
        var path = new List<(string Name, IEnumerator<string> Uses)>();
        foreach (var root in names)
        {
            Enter(root);
            while (path is [.., var (name, remaining)])
            {
                if (remaining.MoveNext())
                {
                    Enter(remaining.Current);
                }
                else
                {
                    isFinished[name] = true;
                    order.Add(name);
                    path.RemoveAt(path.Count - 1);
                }
            }
        }

        return order;

        void Enter(string name)
        {
            if (isFinished.TryAdd(name, false))
            {
                path.Add((name, uses(name).GetEnumerator()));
            }
            else if (!isFinished[name] && inCircle.Add(name))
            {
                onCircle([.. path.Select(step => step.Name).SkipWhile(step => step != name), name]);
            }
        }
    }
}

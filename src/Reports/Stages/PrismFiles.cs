using LangPipe.Reports.Document;

namespace LangPipe.Reports.Stages;

/// <summary>A chain as the explicit files that the PRISM model checker imports. Rates are per year.</summary>
internal static class PrismFiles
{
    public static IReadOnlyList<(string Extension, Action<ChainView, TextWriter> Write)> All { get; } =
        [("tra", WriteTransitions), ("sta", WriteStates), ("lab", WriteLabels)];

    /// <summary>One after another, each under a comment with the name that it would have.</summary>
    public static void WriteAll(ChainView view, string name, TextWriter text)
    {
        foreach (var (extension, write) in All)
        {
            text.WriteLine(ControlCharacters.Line($"# {name}.{extension}"));
            write(view, text);
        }
    }

    private static void WriteTransitions(ChainView view, TextWriter file)
    {
        var transitions = view.Chain.Generator.Transitions();
        file.WriteLine($"{view.StateCount} {transitions.Count()}");
        foreach (var (from, to, rate) in transitions)
        {
            file.WriteLine($"{from} {to} {rate:R}");
        }
    }

    private static void WriteStates(ChainView view, TextWriter file)
    {
        // The ending keeps a name such as `rate` from being one of PRISM's own words.
        var ending = view.Subject == ChainView.UnderRepair ? "down" : "set";
        var variables = Identifiers(view.Names.Select(name => $"{name}_{ending}")
            .Concat(Enumerable.Range(1, view.ClockCount).Select(clock => $"clock_{clock}"))
            .Concat(view.Counters.Select(name => $"{name}_count")));
        file.WriteLine($"({string.Join(',', variables)})");
        for (var state = 0; state < view.StateCount; state++)
        {
            var values = Enumerable.Range(0, view.Names.Length + view.ClockCount)
                .Select(bit => view.Has(state, bit) ? "true" : "false")
                .Concat(view.CountsIn(state).Select(count => $"{count}"));
            file.WriteLine($"{state}:({string.Join(',', values)})");
        }
    }

    private static void WriteLabels(ChainView view, TextWriter file)
    {
        StateLabel[] labels =
        [
            new("init", state => state == 0),
            new("deadlock", state => view.Chain.Generator.Targets(state).IsEmpty),
            .. view.Labels.Value,
        ];
        var names = Identifiers(labels.Select(label => label.Name));
        file.WriteLine(string.Join(' ', names.Select((name, index) => $"{index}=\"{name}\"")));
        for (var state = 0; state < view.StateCount; state++)
        {
            var holding = Enumerable.Range(0, labels.Length).Where(label => labels[label].Holds(state)).ToList();
            if (holding.Count > 0)
            {
                file.WriteLine($"{state}: {string.Join(' ', holding)}");
            }
        }
    }

    /// <summary>
    /// PRISM's names are ASCII letters, digits and underscores, and must all differ. A name that is legal keeps its
    /// spelling, whatever comes before it.
    /// </summary>
    private static List<string> Identifiers(IEnumerable<string> names)
    {
        var wanted = names.Select(name => (Name: name, Spelt: Spell(name))).ToList();
        var taken = new HashSet<string>();
        var identifiers = new string[wanted.Count];
        foreach (var (index, (_, spelt)) in wanted.Index().OrderBy(entry => entry.Item.Name != entry.Item.Spelt))
        {
            identifiers[index] = spelt;
            while (!taken.Add(identifiers[index]))
            {
                identifiers[index] += $"_{index}";
            }
        }

        return [.. identifiers];
    }

    /// <summary>Punctuation becomes an underscore, and a letter of another script its code, as in u0416.</summary>
    private static string Spell(string name)
    {
        var plain = string.Concat(name.EnumerateRunes().Select(rune =>
            !rune.IsAscii ? $"u{rune.Value:X4}" : char.IsAsciiLetterOrDigit((char)rune.Value) ? $"{rune}" : "_"));
        return plain is "" || char.IsAsciiDigit(plain[0]) ? $"_{plain}" : plain;
    }
}

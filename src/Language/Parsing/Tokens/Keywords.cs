namespace LangPipe.Language.Parsing.Tokens;

/// <summary>The words that start a declaration, each with an example for hints and completion.</summary>
internal static class Keywords
{
    private static readonly Keyword[] Table =
    [
        new("network", "network \"Old town\""),
        new("param", "param price = 800 USD", InGraph: true),
        new("include", "include \"pipes.pnet\""),
        new("pipe", "pipe Steel { repair_time = 19 h }"),
        new("main", "main trunk : Steel { length = 1.2 km }"),
        new("transitory", "transitory street : Steel { length = 400 m }"),
        new("terminal", "terminal spur : Steel { length = 90 m }"),
        new("segment", "segment link : Steel { length = 400 m }"),
        new("source", "source plant"),
        new("receiver", "receiver school { benefit = 3e6 USD/yr }"),
        new("junction", "junction north, south"),
        new("valve", "valve gate { closed = true }"),
        new("group", "group wards { members = [east, west] }"),
        new("connect", "connect plant -> trunk -> town"),
        new("dependency", "dependency first -> second { failure = 0.4 }"),
        new("assume", "assume { year = 2026 }"),
        new("strategy", "strategy stationary { works = summer }"),
        new("crews", "crews { count = 2 }"),
        new("funding", "funding { horizon = 50 yr }"),
        new("reinforce", "reinforce { valve_cost = 3000 EUR; budget = 100000 EUR }"),
        new("import", "import segments from \"pipes.csv\" { length = column(\"Length\", m) }"),
        new("graph", "graph Pump { indicator broken }"),
        new("instance", "instance duty, standby : Pump", InGraph: true),
        new("wire", "wire duty.stopped -> standby.called", InGraph: true),
        new("measure", "measure down = duty.broken and standby.broken", InGraph: true),
        new("indicator", "indicator working = true", InGraph: true, AtTop: false),
        new("input", "input called", InGraph: true, AtTop: false),
        new("output", "output stopped", InGraph: true, AtTop: false),
        new("counter", "counter broken max 3", InGraph: true, AtTop: false),
        new("rule", "rule repair when broken > 0 after 3 d do broken = broken - 1", InGraph: true, AtTop: false),
        new("when", "when broken < 3 after exponential(2 /yr) do broken = broken + 1", InGraph: true, AtTop: false),
        new("running", "running on rise working after exponential(2 /yr) clear working", InGraph: true, AtTop: false),
        new("on", "on fall working after 3 h set working", InGraph: true, AtTop: false),
    ];

    public static IEnumerable<Keyword> Allowed(bool inGraph) => Table.Where(keyword => keyword.IsAllowed(inGraph));

    public static Keyword Of(int tokenType) => Table[tokenType - Generated.PnetParser.NETWORK];

    public static int TokenTypeOf(string word) =>
        Generated.PnetParser.NETWORK + Array.FindIndex(Table, keyword => keyword.Word == word);
}

internal sealed record Keyword(string Word, string Example, bool InGraph = false, bool AtTop = true)
{
    public bool IsAllowed(bool inGraph) => inGraph ? InGraph : AtTop;
}

using LangPipe.Language.Parsing.Tokens;
using LangPipe.Language.Syntax;
using LangPipe.LanguageServer.Protocol;
using LangPipe.LanguageServer.Symbols;
using LangPipe.LanguageServer.Workspace;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Graphs;
using LangPipe.Semantics.Imports;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Sources;
using static LangPipe.Language.Generated.PnetParser;

namespace LangPipe.LanguageServer.Features;

/// <summary>What may be typed at one place, the likeliest first.</summary>
internal sealed class Candidates(TypingContext typing, Analysis analysis, IFileSystem files)
{
    private readonly PropertySpec? property = Schemas.Of(typing.Owner)?.Find(typing.FirstWord);

    public IEnumerable<CompletionCandidate> All() => typing switch
    {
        { Count: 0, InProperties: true } => Properties(),
        { Count: 0 } => Keywords.Allowed(typing.Graph is not null).Select(each =>
            new CompletionCandidate(each.Word, CompletionKind.Keyword, each.Example)),
        _ when typing.TypeBefore(1) == DOT => PartsAfterDot(),
        { AtTarget: true } => Parts(typing.Graph),
        { Keyword: RULE, Count: < 3 } => typing.Count == 2 ? Words("when") : [],
        { Keyword: WHEN or RULE } => InValue().Concat(NextWordsOfRule()),
        { Keyword: COUNTER } => InCounter(),
        _ when typing.Has(ASSIGN) => InValue(),
        _ => InHead(),
    };

    private IEnumerable<CompletionCandidate> Properties()
    {
        var given = typing.Owner!.Block()!.Properties.Where(each => each.Name.Span.Start != typing.Word.Start)
            .Select(each => each.Name.Text).ToList();
        if (typing.Owner is InstanceDeclaration instance)
        {
            return Names(SymbolKind.Parameter, CompletionKind.Property, instance.Graph.Text)
                .Where(each => !given.Contains(each.Label)).Select(each => each with { Suffix = " = " });
        }

        var all = Schemas.Of(typing.Owner)?.Properties ?? [];
        var filled = all.Where(spec => given.Contains(spec.Name)).Select(spec => spec.Slot);
        return all.Where(spec => !filled.Contains(spec.Slot)).Select(spec =>
            new CompletionCandidate(spec.Name, CompletionKind.Property, spec.Summary, " = "));
    }

    private IEnumerable<CompletionCandidate> InHead() => (typing.Keyword, typing.TypeBefore(1), typing.Count) switch
    {
        (INSTANCE, COLON, _) => Names(SymbolKind.Graph, CompletionKind.Class),
        (PIPE or (>= MAIN and <= SEGMENT) or IMPORT, COLON, _) => Pipes(),
        (CONNECT or DEPENDENCY, CONNECT or DEPENDENCY or ONE_WAY or TWO_WAY or NODE or SEGMENT, _) => Elements(),
        (STRATEGY, _, 1) => Words("stationary", "schedule"),
        (INCLUDE, _, 1) => Words("catalogue").Concat(Files(models: true)),
        (IMPORT, _, 1) => Words([.. ImportSchemas.All.Keys]),
        (IMPORT, _, 2) => Words("from"),
        (IMPORT, FROM, _) => Files(models: false),
        (RUNNING, _, 1) => Words("on"),
        (ON or RUNNING, ON, _) => Words("rise", "fall"),
        (WIRE, WIRE or ONE_WAY, _) or (ON or RUNNING, RISE or FALL or SET or CLEAR, _) => Parts(typing.Graph),
        (ON or RUNNING, _, _) when typing.Has(SET) || typing.Has(CLEAR) => [],
        (ON or RUNNING, _, _) when typing.Has(AFTER) =>
            InValue().Concat(typing.Before(1).Token.EndsValue ? Words("set", "clear") : []),
        (ON or RUNNING, _, _) => Words("after", "set", "clear"),
        _ => [],
    };

    private IEnumerable<CompletionCandidate> NextWordsOfRule() =>
        typing.Has(DO) || !typing.Before(1).Token.EndsValue || typing.TypeBefore(1) is WHEN or AFTER ? []
        : typing.Has(AFTER) ? Words("do")
        : Words("after", "do");

    private IEnumerable<CompletionCandidate> InCounter() =>
        typing.Count > 1 && !typing.Has(MAX) && typing.Before(1).Token.EndsValue ? Words("max")
        : typing.Has(MAX) || typing.Has(ASSIGN) ? InValue()
        : [];

    private IEnumerable<CompletionCandidate> InValue()
    {
        var (function, argument) = typing.Call();
        var startsArgument = typing.TypeBefore(1) is OPEN_ROUND or COMMA;
        var units = new UnitCandidates(analysis.Context.Expressions.Units.Currency);
        return (function, argument) switch
        {
            ("column" or "has" or "first" or "unique", 0) when startsArgument => Columns(),
            ("column", 1) => startsArgument ? units.Fitting(property) : units.Single(),
            _ when typing.TypeBefore(1) == NUMBER && typing.Keyword is WHEN or RULE
                && (!typing.Has(AFTER) || typing.Has(DO)) => [],
            _ when typing.TypeBefore(1) == NUMBER => units.Fitting(function == "" ? property : null),
            _ when ContinuesUnit() => units.Single(),
            _ when typing.Before(1).Token.EndsValue
                && typing.TypeBefore(1) is not (NODE or SEGMENT or AFTER or WHEN or MAX) => [],
            ("weibull", _) when startsArgument =>
                Words("shape", "scale", "per").Select(label => label with { Suffix = ": " }),
            ("lognormal", _) when startsArgument =>
                Words("mean", "spread").Select(label => label with { Suffix = ": " }),
            _ when property == SegmentProperties.RepairTime
                && Schemas.Of(typing.Owner)?.Properties.Contains(SegmentProperties.Lifetime) == true =>
                Words(RepairFormula.Diameter, RepairFormula.DrainedLength).Concat(Operands()),
            _ when property == ModelProperties.Members =>
                Elements().Where(each => each.Detail is "receiver" or "source"),
            _ when property is { NamesPipe: true } => Pipes().Concat(Operands()),
            _ when property?.Words is { } words => Words(words),
            _ => Words(Schemas.WordsOf(property, typing.Owner)).Concat(Operands()),
        };
    }

    private bool ContinuesUnit() => typing.Before(1).Token is { Type: SLASH } slash && slash.End == typing.Word.Start
        && (typing.TypeBefore(2) == NUMBER || UnitNames.IsUnit(typing.Before(2).Text));

    private IEnumerable<CompletionCandidate> Operands()
    {
        string[] local = typing.Owner is ImportDeclaration ? Functions.OfRows
            : typing.Keyword is ON or RUNNING ? ["exponential"]
            : typing.Keyword is WHEN or RULE ? ["exponential", .. GraphFunctions.Aggregates]
            : typing.Keyword == MEASURE ? [.. GraphFunctions.Aggregates, .. GraphFunctions.OfTheLongRun]
            : property is { IsCondition: true } ? GraphFunctions.Aggregates
            : [];
        var readsState = typing.Keyword is MEASURE or WHEN or RULE || property is { IsCondition: true };
        return
        [
            .. readsState ? Parts(typing.Graph) : [],
            .. readsState ? Names(SymbolKind.Measure, CompletionKind.Variable, typing.Graph) : [],
            .. Names(SymbolKind.Parameter, CompletionKind.Variable, typing.Graph),
            .. Names(SymbolKind.Parameter, CompletionKind.Variable),
            .. local.Concat(Functions.Names).Select(name => new CompletionCandidate(name, CompletionKind.Function)),
            .. Words("true", "false", "if", "not"),
        ];
    }

    private IEnumerable<CompletionCandidate> PartsAfterDot()
    {
        var graph = typing.Graph;
        foreach (var name in typing.PathBeforeDot())
        {
            if ((graph = analysis.Symbols.GraphOf(name, graph)) is null)
            {
                return [];
            }
        }

        return typing.Keyword is WIRE or ON or RUNNING
            ? Parts(graph)
            : Parts(graph).Concat(Names(SymbolKind.Measure, CompletionKind.Variable, graph)).DistinctBy(at => at.Label);
    }

    private IEnumerable<CompletionCandidate> Columns() => typing.Owner is ImportDeclaration import
        ? ImportHeaders.Of(import, files).Select(header => new CompletionCandidate(header, CompletionKind.Field))
        : [];

    private IEnumerable<CompletionCandidate> Files(bool models)
    {
        var typed = typing.Typed.TrimStart('"');
        var folder = typed[..(typed.LastIndexOfAny(['/', '\\']) + 1)];
        return files.List(InputFiles.Resolve(new Name(typing.Word, folder, IsQuoted: true)))
            .Where(file => file[0] != '.' && file.EndsWith(".pnet", StringComparison.OrdinalIgnoreCase) == models)
            .Select(file => new CompletionCandidate(folder + file, CompletionKind.File));
    }

    private IEnumerable<CompletionCandidate> Elements()
    {
        var network = analysis.Context.Network;
        var qualifier = typing.TypeBefore(1);
        return (qualifier == SEGMENT || typing.Keyword == DEPENDENCY ? [] : network.Nodes.Values)
            .Concat(qualifier == NODE ? [] : network.Components.Values)
            .Select(element => new CompletionCandidate(element.Name, CompletionKind.Reference, element.KindName));
    }

    private IEnumerable<CompletionCandidate> Pipes() => Names(SymbolKind.Pipe, CompletionKind.Class);

    private IEnumerable<CompletionCandidate> Parts(string? graph) =>
        Names(SymbolKind.Part, CompletionKind.Reference, graph);

    private IEnumerable<CompletionCandidate> Names(SymbolKind kind, CompletionKind shownAs, string? graph = null) =>
        analysis.Symbols.Declarations(kind, graph).Select(each => new CompletionCandidate(
            each.Symbol.Name,
            shownAs,
            (each.Declaration as ParamDeclaration)?.Value.Span.Text ?? SyntaxParts.Describe(each.Declaration!).Kind));

    private static IEnumerable<CompletionCandidate> Words(params string[] words) =>
        words.Select(word => new CompletionCandidate(word, CompletionKind.EnumMember));
}

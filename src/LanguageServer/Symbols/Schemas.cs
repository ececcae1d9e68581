using LangPipe.Language.Syntax;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;

namespace LangPipe.LanguageServer.Symbols;

/// <summary>What may stand in the braces of each declaration.</summary>
internal static class Schemas
{
    public static Schema? Of(Declaration? declaration) => declaration switch
    {
        PipeDeclaration => SegmentProperties.Pipe,
        ElementDeclaration element => ElementBinder.SchemaOf(element.Keyword),
        GroupDeclaration => ModelProperties.Group,
        DependencyDeclaration => ModelProperties.Dependency,
        AssumeDeclaration => ModelProperties.Assume,
        ImportDeclaration import => ImportSchemas.All.GetValueOrDefault(import.Kind.Text),
        CrewsDeclaration => ModelProperties.Crews,
        FundingDeclaration => FundingProperties.Funding,
        ReinforceDeclaration => ReinforceProperties.Reinforce,
        StrategyDeclaration { Kind.Text: "stationary" } => ModelProperties.Stationary,
        StrategyDeclaration { Kind.Text: "schedule" } => ModelProperties.Schedule,
        _ => null,
    };

    /// <summary>The bare words that mean something of their own in a property's value.</summary>
    public static string[] WordsOf(PropertySpec? spec, Declaration? owner) =>
        spec?.Words
        ?? (spec == SegmentProperties.Lifetime ? ["fitted"]
            : spec == ModelProperties.Budget && Of(owner) == ModelProperties.Schedule ? ["year"]
            : spec == ScheduleProperties.MaxFailures || spec == GradeProperties.MaxBadShare ? ["year"]
            : ReinforceProperties.Prices.Contains(spec) ? ["diameter"]
            : []);

    public static Name? PipeOf(Declaration declaration) => declaration switch
    {
        PipeDeclaration pipe => pipe.Base,
        ElementDeclaration element => element.Pipe,
        ImportDeclaration import => import.Pipe,
        _ => null,
    };
}

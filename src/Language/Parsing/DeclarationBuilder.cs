using System.Collections.Immutable;
using System.Diagnostics;
using Antlr4.Runtime;
using LangPipe.Language.Parsing.Tokens;
using LangPipe.Language.Syntax;
using LangPipe.Language.Text;
using static LangPipe.Language.Generated.PnetParser;

namespace LangPipe.Language.Parsing;

/// <summary>Builds a declaration from the parse tree of its head and what its braces held.</summary>
internal sealed class DeclarationBuilder(Statement statement) : ExpressionBuilder(statement)
{
    public Declaration Build(
        ParserRuleContext head, TextSpan span, PropertyBlock body, ImmutableArray<Declaration> members) =>
        head switch
        {
            NetworkContext tree => new NetworkDeclaration(span, Name(tree.name())),
            ParameterContext tree => new ParamDeclaration(span, Name(tree.property().name()), Value(tree.property())),
            IncludeContext tree => new IncludeDeclaration(span, Name(tree.name())),
            PipeContext tree => new PipeDeclaration(span, Name(tree.name()), Basis(tree.basis()), body),
            ElementContext tree => new ElementDeclaration(
                span, ElementKeywordOf(tree.Start.Type), Names(tree.names()), Basis(tree.basis()), body),
            GroupContext tree => new GroupDeclaration(span, Name(tree.name()), body),
            ConnectContext tree => new ConnectDeclaration(
                span, Reference(tree.reference()), Each<StepContext, ConnectStep>(tree, Step)),
            DependencyContext tree => new DependencyDeclaration(
                span, Reference(tree.reference(0)), Reference(tree.reference(1)), body),
            AssumeContext => new AssumeDeclaration(span, body),
            StrategyContext tree => new StrategyDeclaration(span, Name(tree.name()), body),
            CrewsContext => new CrewsDeclaration(span, body),
            FundingContext => new FundingDeclaration(span, body),
            ReinforceContext => new ReinforceDeclaration(span, body),
            DataImportContext tree => new ImportDeclaration(
                span, Name(tree.name(0)), Name(tree.name(1)), Basis(tree.basis()), body),
            GraphContext tree => new GraphDeclaration(span, Name(tree.name()), members),
            IndicatorContext tree => new IndicatorDeclaration(
                span, IndicatorKeywordOf(tree.Start.Type), Names(tree.names()), Optional(tree.expression())),
            InteractionContext tree => Interaction(tree, span),
            CounterContext tree => new CounterDeclaration(
                span,
                Names(tree.names()),
                tree.ASSIGN() is null ? null : Expression(tree.expression(0)),
                Expression(tree.expression()[^1])),
            GuardedRuleContext tree => Rule(tree, span),
            InstanceContext tree =>
                new InstanceDeclaration(span, PartNames(tree), Subscripts(tree), Name(tree.basis().name()), body),
            WireContext tree => new WireDeclaration(span, Path(tree.path(0)), Path(tree.path(1))),
            MeasureContext tree => new MeasureDeclaration(span, Name(tree.property().name()), Value(tree.property())),
            _ => throw new UnreachableException(),
        };

    private InteractionDeclaration Interaction(InteractionContext tree, TextSpan span) => new(
        span,
        RunsAtStart: tree.RUNNING() is not null,
        OnRise: tree.RISE() is not null,
        Trigger: Path(tree.path(0)),
        Duration: Optional(tree.expression()),
        Sets: tree.SET() is not null,
        Target: Path(tree.path(1)));

    private RuleDeclaration Rule(GuardedRuleContext tree, TextSpan span) => new(
        span,
        tree.name() is { } name ? Name(name) : null,
        Condition: Expression(tree.expression(0)),
        Duration: Optional(tree.expression(1)),
        Each<AssignmentContext, AssignmentSyntax>(
            tree, change => new AssignmentSyntax(Span(change), Path(change.path()), Expression(change.expression()))));

    private ConnectStep Step(StepContext tree) =>
        new(Span(tree), tree.Start.Type == TWO_WAY, Reference(tree.reference()));

    private Name? Basis(BasisContext? tree) => tree is null ? null : Name(tree.name());

    private Expression Value(PropertyContext tree) => Expression(tree.expression());

    private Expression? Optional(ExpressionContext? tree) => tree is null ? null : Expression(tree);

    private static ElementKeyword ElementKeywordOf(int type) => type switch
    {
        MAIN => ElementKeyword.Main,
        TRANSITORY => ElementKeyword.Transitory,
        TERMINAL => ElementKeyword.Terminal,
        SEGMENT => ElementKeyword.Segment,
        SOURCE => ElementKeyword.Source,
        RECEIVER => ElementKeyword.Receiver,
        JUNCTION => ElementKeyword.Junction,
        _ => ElementKeyword.Valve,
    };

    private static IndicatorKeyword IndicatorKeywordOf(int type) => type switch
    {
        INPUT => IndicatorKeyword.Input,
        OUTPUT => IndicatorKeyword.Output,
        _ => IndicatorKeyword.Indicator,
    };
}

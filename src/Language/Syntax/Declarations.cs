using System.Collections.Immutable;
using LangPipe.Language.Text;

namespace LangPipe.Language.Syntax;

internal abstract record Declaration(TextSpan Span) : SyntaxNode(Span);

internal sealed record NetworkDeclaration(TextSpan Span, Name Name) : Declaration(Span);

internal sealed record ParamDeclaration(TextSpan Span, Name Name, Expression Value) : Declaration(Span);

/// <summary>A quoted <paramref name="Target"/> is a path; a bare one is a built-in file.</summary>
internal sealed record IncludeDeclaration(TextSpan Span, Name Target) : Declaration(Span);

internal sealed record PipeDeclaration(TextSpan Span, Name Name, Name? Base, PropertyBlock Body) : Declaration(Span);

internal enum ElementKeyword
{
    Main,
    Transitory,
    Terminal,
    Segment,
    Source,
    Receiver,
    Junction,
    Valve,
}

internal sealed record ElementDeclaration(
    TextSpan Span, ElementKeyword Keyword, ImmutableArray<Name> Names, Name? Pipe, PropertyBlock Body)
    : Declaration(Span);

internal sealed record GroupDeclaration(TextSpan Span, Name Name, PropertyBlock Body) : Declaration(Span);

internal sealed record ConnectStep(TextSpan Span, bool TwoWay, Reference Target) : SyntaxNode(Span);

internal sealed record ConnectDeclaration(TextSpan Span, Reference First, ImmutableArray<ConnectStep> Steps)
    : Declaration(Span);

internal sealed record DependencyDeclaration(TextSpan Span, Reference From, Reference To, PropertyBlock Body)
    : Declaration(Span);

internal sealed record AssumeDeclaration(TextSpan Span, PropertyBlock Body) : Declaration(Span);

internal sealed record StrategyDeclaration(TextSpan Span, Name Kind, PropertyBlock Body) : Declaration(Span);

internal sealed record CrewsDeclaration(TextSpan Span, PropertyBlock Body) : Declaration(Span);

internal sealed record FundingDeclaration(TextSpan Span, PropertyBlock Body) : Declaration(Span);

internal sealed record ReinforceDeclaration(TextSpan Span, PropertyBlock Body) : Declaration(Span);

internal sealed record ImportDeclaration(TextSpan Span, Name Kind, Name Path, Name? Pipe, PropertyBlock Body)
    : Declaration(Span);

namespace LangPipe.Semantics.Declarations;

/// <summary>A node that is served straight from a segment, at a share of the way from its start.</summary>
internal readonly record struct Tap(ElementDraft Node, ElementDraft Piece, double Share);

using LangPipe.Language.Syntax;
using LangPipe.Semantics;

namespace LangPipe.Questions;

internal static class Parameters
{
    /// <summary>The names that <c>--set</c> would accept.</summary>
    public static List<string> Of(Compilation compilation) =>
    [
        .. compilation.Trees.SelectMany(tree => tree.Declarations).OfType<ParamDeclaration>()
            .Select(parameter => parameter.Name.Text),
    ];
}

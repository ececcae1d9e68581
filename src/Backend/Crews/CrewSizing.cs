using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Crews;

/// <summary>The answer to <c>crews</c>. <paramref name="Wait"/> is the mean, in years.</summary>
internal sealed record CrewSizing(int Count, double Wait)
{
    public static Outcome<CrewSizing> Of(CrewQuestion question, Rates rates) => NotBuilt.Yet("crews");
}

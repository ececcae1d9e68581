using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Connectivity;

/// <summary>What one outage at a time does: zones, whom each cuts off, single points of failure, maintainability.</summary>
internal sealed record Isolation
{
    public static Isolation Of(ComposedModel model, Rates rates) => new();
}

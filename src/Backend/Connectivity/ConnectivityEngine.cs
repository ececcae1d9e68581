using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Connectivity;

/// <summary>Independent failures on any shape of network, with or without valve zones.</summary>
internal static class ConnectivityEngine
{
    public static Outcome<IAvailabilityEngine> For(ComposedModel model, SolveOptions options) =>
        NotBuilt.Yet("the connectivity engine");
}

namespace LangPipe.Backend.Availability.Hydraulics.Laws;

internal static class Tolerances
{
    /// <summary>
    /// Metres by which any one link may miss its law. The usual test, on the sum of all changes of flow, can pass
    /// while one district is far from balance.
    /// </summary>
    public const double Head = 1e-3;

    /// <summary>Metres by which a pipe's tangent may come away from its law before it is renewed.</summary>
    public const double Tangent = Head / 20;

    /// <summary>Metres by which a head must pass a limit to switch a link: twice what a solve may miss by.</summary>
    public const double Switch = 2 * Head;

    /// <summary>
    /// Cubic metres a second that may be unaccounted for in the whole network: a dripping tap or two.
    /// </summary>
    public const double Flow = 1e-6;

    /// <summary>The least slope of head against flow, in s/m², so that a link without loss has a conductance.</summary>
    public const double LeastSlope = 1e-4;

    /// <summary>
    /// A conductance, in m²/s, that ties a head to its last value where a fixed flow may be all that feeds it. It
    /// keeps the equations regular, and has no effect once the heads stop moving.
    /// </summary>
    public const double Anchor = 1e-7;
}

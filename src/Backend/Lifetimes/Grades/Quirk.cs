namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>
/// A way in which a real table of surveys departs from a plain ladder. Each has a chance, which is fitted only if the
/// surveys show it.
/// </summary>
internal enum Quirk
{
    /// <summary>A survey repeats the grade of the one before, as in a yearly extract of a register.</summary>
    CarriedForward,

    /// <summary>A survey has the grade of the next, as where today's grade was joined to every visit.</summary>
    Overwritten,

    /// <summary>A sewer that is bad at one survey is made new before the next, and the register lacks that.</summary>
    Repaired,

    /// <summary>A new sewer starts in the second grade.</summary>
    LaidFlawed,
}

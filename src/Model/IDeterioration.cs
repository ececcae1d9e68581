namespace LangPipe.Model;

/// <summary>Which way a failure rate goes with age.</summary>
internal enum Trend : byte
{
    Level,
    Rising,
    Falling,
}

/// <summary>
/// How the failure rate of one unit of pipe changes with its age, in years. Two that give the same rates must be equal,
/// because tables of rates are shared by that.
/// </summary>
internal interface IDeterioration
{
    Trend Trend { get; }

    /// <summary>Where the rate rises: the value that age × rate ÷ failures so far moves steadily towards.</summary>
    double LimitingElasticity { get; }

    /// <summary>The same for all whose rates are a moderate multiple of this one's at every age.</summary>
    IDeterioration Family { get; }

    /// <summary>This one's rates over those of another of its <see cref="Family"/>.</summary>
    double MultipleOf(IDeterioration relative);

    /// <summary>λᵢ: the rate in the year that starts at <paramref name="age"/>.</summary>
    double InYear(double age, Ageing ageing);

    /// <summary>λ₀ + … + λₙ₋₁, for a whole number of <paramref name="years"/>.</summary>
    double InFirstYears(double years, Ageing ageing);

    /// <summary>The failures expected from new up to an age.</summary>
    double FailuresBy(double age);

    /// <summary>The inverse of <see cref="FailuresBy"/>.</summary>
    double AgeAfter(double failures);

    /// <summary>
    /// From an age on, this as a weighted sum of laws that many segments share, each from its own age 0. Null for a law
    /// that is shared as it is.
    /// </summary>
    (IDeterioration Law, double Share)[]? PartsFrom(double age) => null;
}

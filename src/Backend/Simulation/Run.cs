namespace LangPipe.Backend.Simulation;

/// <summary>The part of one run that is measured, in years. What comes before it lets the start be forgotten.</summary>
internal readonly record struct Stretch(double From, double Length)
{
    public double End => From + Length;
}

/// <summary>What one run of a simulation has of its own.</summary>
internal sealed record Run(Stretch Stretch, Random Random, StepObserver? Observer, CancellationToken Cancellation);

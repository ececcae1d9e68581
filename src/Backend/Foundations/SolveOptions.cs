using LangPipe.Model;

namespace LangPipe.Backend.Foundations;

internal enum EngineChoice
{
    Auto,
    Chain,
}

internal sealed record SolveOptions
{
    public const int DefaultMaxStates = 2_000_000;

    public EngineChoice Engine { get; init; }

    public int MaxStates { get; init; } = DefaultMaxStates;

    /// <summary>Years after a start with all working at which availability is also asked.</summary>
    public IReadOnlyList<double> Times { get; init; } = [];

    /// <summary>What the runs of a study share. Null for a run on its own.</summary>
    public Reuse? Reuse { get; init; }

    /// <summary>Long work checks this often enough for Ctrl-C to feel prompt.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Told in a few words what long work is doing now.</summary>
    public Action<string> Progress { get; init; } = _ => { };

    /// <summary>For jobs that run side by side, since whoever is told need not expect several threads.</summary>
    public SolveOptions OneMessageAtATime()
    {
        var gate = new Lock();
        return this with { Progress = Tell };

        void Tell(string doing)
        {
            lock (gate)
            {
                Progress(doing);
            }
        }
    }

    /// <summary>Does some work, unless another run of the study has done it on the same inputs.</summary>
    public T Once<T>(ComposedModel inputs, Func<ComposedModel, T> work) =>
        Reuse is null ? work(inputs) : Reuse.Of(inputs, work);
}

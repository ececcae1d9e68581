namespace LangPipe.Benchmarks;

/// <summary>A group of measurements. Each class that implements this is found and run by its name.</summary>
internal interface ISuite
{
    string Name { get; }

    void Run(Bench bench);
}

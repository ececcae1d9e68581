using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Backend.Foundations;
using LangPipe.Questions;
using LangPipe.Reports.Studies;
using LangPipe.Results;
using LangPipe.Semantics;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Sources;

namespace LangPipe;

/// <summary>
/// A model that has been read and checked. It does not change, so it may be asked many questions, from several threads.
/// Each question tells <c>progress</c> in a few words what it is doing, and <c>cancellationToken</c> stops it with an
/// <see cref="OperationCanceledException"/>.
/// </summary>
public sealed class CompiledModel
{
    private readonly IReadOnlyList<Override> overrides;
    private readonly IFileSystem files;
    private readonly string? text;

    internal CompiledModel(string path, IReadOnlyList<Override> overrides, IFileSystem files, string? text = null)
    {
        this.overrides = overrides;
        this.files = files;
        this.text = text;
        Compilation = Compile(path, files, overrides);
    }

    /// <summary>A model with errors answers every question with <see cref="AnswerStatus.ModelFault"/>.</summary>
    public bool HasErrors => Compilation.Model is null;

    /// <summary>The errors and warnings.</summary>
    public IReadOnlyList<Message> Messages => field ??= [.. Compilation.Diagnostics.Select(said => new Message(said))];

    internal Compilation Compilation { get; }

    /// <summary>Solves all that the model asks, as <c>langpipe run</c> does.</summary>
    public Answer<RunResult> Run(IProgress<string>? progress = null, CancellationToken cancellationToken = default) =>
        Answer(Question.Run, result => new RunResult(result), progress, cancellationToken);

    /// <summary>
    /// Fits failure laws to the model's log, as <c>langpipe fit</c> does. With <paramref name="holdoutYear"/> it fits
    /// the years before that one, and tests the fit on the rest.
    /// </summary>
    public Answer<FitResult> Fit(
        int? holdoutYear = null, IProgress<string>? progress = null, CancellationToken cancellationToken = default) =>
        holdoutYear is { } year
            ? Answer(Question.FitBefore(year), FitResult.Of, progress, cancellationToken)
            : Answer(Question.Fit, FitResult.Of, progress, cancellationToken);

    /// <summary>Runs the model with random times, as <c>langpipe simulate</c> does. A seed gives one result.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The years are not from 1e-9 to 1e9, or the seed is below 0.
    /// </exception>
    public Answer<RunResult> Simulate(
        double years = Question.UsualSimulatedYears,
        int seed = 1,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(seed);
        var question = Question.CanSimulate(years)
            ? Question.Simulate(years, seed)
            : throw new ArgumentOutOfRangeException(nameof(years), years, "The years must be from 1e-9 to 1e9.");
        return Answer(question, result => new RunResult(result.AsRun), progress, cancellationToken);
    }

    /// <summary>
    /// Runs the model for evenly spaced values of one parameter, as <c>langpipe sweep</c> does. The ends are
    /// expressions, such as "500 USD", and both are among the values. The model's files are read again, once.
    /// </summary>
    /// <exception cref="ArgumentException">The model has no such parameter, or the ends make no range.</exception>
    public Answer<SweepResult> Sweep(
        string parameter,
        string from,
        string to,
        int steps = SweepRange.UsualSteps,
        bool logarithmic = false,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        ArgumentNullException.ThrowIfNull(from);
        ArgumentNullException.ThrowIfNull(to);
        ArgumentOutOfRangeException.ThrowIfLessThan(steps, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(steps, SweepRange.MostSteps);
        return Answer(Solve, swept => new SweepResult(swept), progress, cancellationToken);

        (Reply, SweptParameter?) Solve(SolveOptions options) =>
            SweepRange.Read(from, to, steps, logarithmic, out var mistake) is { } range
                ? Ask(new Sweep(parameter, range), options)
                : (mistake, null);
    }

    /// <summary>
    /// Says what planned work costs, as <c>langpipe shutdown</c> does. The named things are shut together; with none,
    /// each segment or zone is shut in turn. <paramref name="start"/> counts from the hydraulic model's own start.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A time is past 14 days, or the duration is under a second.
    /// </exception>
    public Answer<ShutdownResult> Shutdown(
        IEnumerable<string> names,
        TimeSpan start,
        TimeSpan duration,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(names);
        var longest = TimeSpan.FromSeconds(ShutdownQuestion.Longest);
        ArgumentOutOfRangeException.ThrowIfLessThan(start, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(start, longest);
        ArgumentOutOfRangeException.ThrowIfLessThan(duration, TimeSpan.FromSeconds(1));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(duration, longest);
        var question = Question.Shutdown(
            new ShutdownQuestion(
                [.. names], (int)Math.Round(start.TotalSeconds), (int)Math.Round(duration.TotalSeconds)));
        return Answer(question, result => new ShutdownResult(result), progress, cancellationToken);
    }

    internal (Reply Reply, SweptParameter? Found) Ask(Sweep sweep, SolveOptions options)
    {
        var once = files as RememberedFiles ?? new RememberedFiles();
        return sweep.Ask(Compilation, value => Compile(Compilation.Path, once, [.. overrides, value]), options);
    }

    private Compilation Compile(string path, IFileSystem from, IEnumerable<Override> settings) =>
        Compilation.Of(path, text is null ? from : new UnsavedModel(from, path, text), settings);

    private Answer<TResult> Answer<TFound, TResult>(
        Question<TFound> question, Func<TFound, TResult> read, IProgress<string>? progress,
        CancellationToken cancellation)
        where TFound : class
        where TResult : class => Answer(options => question.Ask(Compilation, options), read, progress, cancellation);

    private Answer<TResult> Answer<TFound, TResult>(
        Func<SolveOptions, (Reply, TFound?)> ask, Func<TFound, TResult> read, IProgress<string>? progress,
        CancellationToken cancellation)
        where TFound : class
        where TResult : class
    {
        cancellation.ThrowIfCancellationRequested();
        var options = new SolveOptions { Cancellation = cancellation, Progress = CultureFree.Reporting(progress) };
        var (reply, found) = CultureFree.Run(() => ask(options), CancellationToken.None);
        return reply.Mistake is null
            ? new Answer<TResult>(reply, Messages, () => found is null ? null : read(found))
            : throw new ArgumentException(reply.Mistake);
    }
}

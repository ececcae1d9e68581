using LangPipe.Backend.Foundations;
using LangPipe.Model;
using MathNet.Numerics.Distributions;

namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>What became of a covariate. <paramref name="Gain"/> is in the logarithm of the evidence.</summary>
internal sealed record PaceTrial(string Column, bool IsKept, double Gain);

/// <summary>The mean times in the grades that the surveys give, at the usual site of a surveyed sewer.</summary>
internal sealed class LadderFit
{
    /// <summary>A quirk or a covariate is kept if it makes the surveys e to this power likelier.</summary>
    private const double LeastGain = 2;

    /// <summary>The logit at which a quirk is first tried: a chance of 3%, or just over half for copies.</summary>
    private const double Trace = -3.5;

    /// <summary>At most one of each group is kept.</summary>
    private static readonly Quirk[][] QuirkGroups =
        [[Quirk.CarriedForward, Quirk.Overwritten], [Quirk.Repaired], [Quirk.LaidFlawed]];

    private static readonly double Quantile = Normal.InvCDF(0, 1, 0.975);

    /// <summary>By parameter, the mean of its regressor over the records.</summary>
    private readonly double[] usualSite;

    private LadderFit(LadderPosterior posterior, SurveyRecord[] records, PaceTrial[] trials)
    {
        (Posterior, Records, Trials) = (posterior, records, trials);
        usualSite = new double[Layout.Count];
        foreach (var (index, covariate) in Layout.Covariates.Index())
        {
            foreach (var (slot, value) in records.Select(record => covariate.Terms[record.Row]))
            {
                usualSite[Layout.FirstOfCovariate(index) + slot] += value / records.Length;
            }
        }

        UsualLogPace = usualSite.Zip(posterior.At, (mean, coefficient) => mean * coefficient).Sum();
    }

    public LadderPosterior Posterior { get; }

    public LadderParameters Layout => Posterior.Layout;

    /// <summary>Those that it learnt from.</summary>
    public SurveyRecord[] Records { get; }

    public PaceTrial[] Trials { get; }

    public SurveyProcess Process => field ??= Layout.ProcessAt(Posterior.At);

    private double UsualLogPace { get; }

    /// <summary>Null without records.</summary>
    public static LadderFit? Of(GradeBook book, SurveyRecord[] records, CancellationToken cancellation)
    {
        if (records is [])
        {
            return null;
        }

        int[] cohorts = [.. records.Select(record => record.Pipe).Distinct().Order()];
        var best = LadderRegression.Fit(new(book.Names.Length - 1, book.Bad, cohorts), records, null, cancellation);
        foreach (var group in QuirkGroups)
        {
            Try(group.Select(quirk => best.Layout with { Quirks = [.. best.Layout.Quirks, quirk] }).Where(IsPromising));
        }

        var rows = Array.ConvertAll(records, record => record.Row);
        var trials = Array.ConvertAll(book.Covariates, column =>
        {
            var gain = Try(PaceCovariate.FormsOf(column, rows)
                .Select(form => best.Layout with { Covariates = [.. best.Layout.Covariates, form] }));
            return new PaceTrial(column.Name, gain > LeastGain, gain);
        });
        return new(best, records, trials);

        // Keeps the likeliest of the layouts if it gains enough, and gives its gain.
        double Try(IEnumerable<LadderParameters> layouts)
        {
            var with = layouts.Select(layout => LadderRegression.Fit(layout, records, best, cancellation))
                .MaxBy(fit => fit.LogEvidence) ?? best;
            var gain = with.LogEvidence - best.LogEvidence;
            best = gain > LeastGain ? with : best;
            return gain;
        }

        // A fit takes a hundred passes over the surveys, so two first tell whether a trace of the quirk helps.
        bool IsPromising(LadderParameters layout)
        {
            double[] at = [.. best.At];
            at[LadderParameters.PlaceOf(layout.Quirks[^1])] = Trace;
            return LadderRegression.LogLikelihoodAt(at, layout, records)
                > LadderRegression.LogLikelihoodAt(at, best.Layout, records);
        }
    }

    /// <summary>0 for one that the surveys do not show.</summary>
    public double ChanceOf(Quirk quirk) => Layout.ChanceAt(Posterior.At, quirk);

    /// <summary>At the usual site, or at one whose pace has this logarithm.</summary>
    public GradeLadder LadderOf(int pipe, double[]? collapseRates = null, double logPace = 0) =>
        Layout.LadderAt(Posterior.At, pipe, UsualLogPace + logPace, collapseRates);

    public double[] StaysOf(int pipe) => Layout.StaysAt(Posterior.At, pipe, UsualLogPace);

    /// <summary>Against that of the usual site.</summary>
    public double LogPaceOf(int row) => Layout.LogPaceAt(Posterior.At, row) - UsualLogPace;

    /// <summary>With 95% confidence. A pipe that no survey has seen may differ as any cohort does.</summary>
    public Bounds IntervalOf(int pipe, int grade)
    {
        var weights = Array.ConvertAll(usualSite, mean => -mean);
        weights[Layout.FirstOfPipe(pipe) + grade] = 1;
        var unseen = Layout.Cohorts.Contains(pipe) ? 0 : LadderParameters.VarianceOfCohort;
        var factor = Math.Exp(Quantile * Math.Sqrt(Posterior.Information.InverseForm(weights) + unseen));
        var stay = StaysOf(pipe)[grade];
        return new(stay / factor, stay * factor);
    }

    /// <summary>By regressor of a covariate in use, what it multiplies the pace by.</summary>
    public double[] FactorsOf(int covariate)
    {
        var places = Layout.FirstOfCovariate(covariate)..Layout.FirstOfCovariate(covariate + 1);
        var usual = usualSite[places].Zip(Posterior.At[places], (mean, coefficient) => mean * coefficient).Sum();
        return Array.ConvertAll(Posterior.At[places], coefficient => Math.Exp(coefficient - usual));
    }

    /// <summary>Another fit that the surveys allow, drawn from the posterior.</summary>
    public LadderFit Drawn(Random random)
    {
        var off = Posterior.Information.Backward([.. Posterior.At.Select(_ => Normal.Sample(random, 0, 1))]);
        return new(Posterior with { At = [.. Posterior.At.Zip(off, (mode, by) => mode + by)] }, [], []);
    }
}

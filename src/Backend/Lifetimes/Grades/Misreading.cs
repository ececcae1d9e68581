using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>How surveys err. The default takes them at their word.</summary>
/// <param name="ByStep">The chance of a reading one grade out, half each way. There is none past either end.</param>
/// <param name="AtRandom">The chance of a reading that says nothing, as of another sewer or after a repair.</param>
internal readonly record struct Misreading(double ByStep, double AtRandom)
{
    public double ChanceOf(int read, int actual, int grades)
    {
        var near = Math.Abs(read - actual) switch
        {
            0 => 1 - (actual == 0 || actual == grades - 1 ? ByStep / 2 : ByStep),
            1 => ByStep / 2,
            _ => 0,
        };
        return ((1 - AtRandom) * near) + (AtRandom / grades);
    }

    /// <summary>
    /// The forward algorithm of a hidden Markov model. Gives the logarithm of the record's likelihood, and leaves the
    /// <paramref name="chances"/> of the grades at its last survey. An undated sewer starts in any grade alike.
    /// </summary>
    public double Follow(SurveyRecord record, GradeLadder ladder, double pace, Span<double> chances)
    {
        chances.Fill(record.Laid is null ? 1.0 / chances.Length : 0);
        chances[0] = record.Laid is null ? chances[0] : 1;
        var (since, logLikelihood) = (record.Laid ?? record.Readings[0].Time, 0.0);
        foreach (var (time, read) in record.Readings)
        {
            ladder.Advance(chances, pace * Math.Max(0, time - since));
            since = Math.Max(since, time);
            var sum = 0.0;
            for (var grade = 0; grade < chances.Length; grade++)
            {
                sum += chances[grade] *= ChanceOf(read, grade, chances.Length);
            }

            foreach (ref var chance in chances)
            {
                chance /= sum;
            }

            logLikelihood += Math.Log(sum);
        }

        return logLikelihood;
    }
}

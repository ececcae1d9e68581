using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>How a sewer's true grades become the rows of a table. Each number is the chance of that quirk.</summary>
internal sealed record SurveyProcess(
    Misreading Misreading, int Bad, double CarriedForward, double Overwritten, double Repaired)
{
    /// <summary>
    /// The forward algorithm of a hidden Markov model. Gives the logarithm of the record's likelihood, and leaves the
    /// <paramref name="chances"/> of the grades at its last survey. An undated sewer starts in any grade alike.
    /// </summary>
    public double Follow(SurveyRecord record, GradeLadder ladder, double pace, Span<double> chances)
    {
        var readings = record.Readings;
        var (since, logLikelihood) = (record.Laid ?? readings[0].Time, 0.0);
        ladder.New.Chances.CopyTo(chances);
        if (record.Laid is null)
        {
            // That start is only assumed, so the likelihood is given the first reading, which then teaches nothing.
            chances.Fill(1);
            logLikelihood = -Math.Log(Misreading.WaysTo(readings[0].Grade, chances.Length));
        }

        for (var index = 0; index < readings.Length; index++)
        {
            for (var grade = Bad; index > 0 && grade < chances.Length; grade++)
            {
                chances[0] += Repaired * chances[grade];
                chances[grade] *= 1 - Repaired;
            }

            var (time, read) = readings[index];
            ladder.Advance(chances, pace * Math.Max(0, time - since));
            since = Math.Max(since, time);

            // No fit has both kinds of copy.
            var source = CarriedForward > 0 ? index - 1 : index + 1;
            var copied = source >= 0 && source < readings.Length ? CarriedForward + Overwritten : 0;
            var asCopy = copied > 0 && readings[source].Grade == read ? copied : 0;
            var sum = 0.0;
            for (var grade = 0; grade < chances.Length; grade++)
            {
                sum += chances[grade] *= asCopy + ((1 - copied) * Misreading.ChanceOf(read, grade, chances.Length));
            }

            foreach (ref var chance in chances)
            {
                chance /= sum;
            }

            logLikelihood += Math.Log(sum);
        }

        return logLikelihood;
    }

    /// <summary>That one of a record's surveys gives a bad grade, given only those before it.</summary>
    public double ChanceReadBad(SurveyRecord record, int survey, GradeLadder ladder, double pace)
    {
        var (past, time) = (record.Readings[..survey], record.Readings[survey].Time);
        var room = new double[ladder.Count];
        double[] logs = [.. Enumerable.Range(0, ladder.Count).Select(grade =>
            Follow(record with { Readings = [.. past, new(time, grade)] }, ladder, pace, room))];
        var odds = Array.ConvertAll(logs, log => Math.Exp(log - logs.Max()));
        return odds[Bad..].Sum() / odds.Sum();
    }
}

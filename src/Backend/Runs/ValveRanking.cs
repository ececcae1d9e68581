using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Availability.Valves;

namespace LangPipe.Backend.Runs;

/// <summary>What would be saved each year if one valve always closed. Arrays are by valve.</summary>
/// <param name="Undelivered">As a share of all supply.</param>
/// <param name="Cost">Null where no customer has a benefit.</param>
/// <param name="Minutes">Per customer; null where none is counted.</param>
/// <param name="UndeliveredByAll">What would be saved if every valve did.</param>
/// <param name="AllUndelivered">All that is undelivered, by any cause.</param>
/// <param name="SamplingError">About the standard error of a customer's outage, as a share of it; 0 if none.</param>
internal sealed record ValveRanking(
    double[] Undelivered, double[]? Cost, double[]? Minutes, double UndeliveredByAll, double AllUndelivered,
    double SamplingError)
{
    /// <summary>A saving as a share of all that is undelivered.</summary>
    public double ShareOfAll(double saved) => AllUndelivered > 0 ? Math.Min(1, saved / AllUndelivered) : 0;

    public static ValveRanking Of(SolvedModel result, AvailabilityResult found, StickingValves sticking)
    {
        var model = result.Model;
        var odds = result.Rates.InSeasonOf(model).Odds();
        var weights = Array.ConvertAll(model.Customers, customer => customer.Weight);

        // Where reserves are priced, outages that sticking adds are taken to outlast them as often as the others do.
        double[] benefits = [.. Summary.BenefitsInService(model, result.Policy).Select((benefit, customer) =>
            found.Unavailability[customer] is > 0 and var down ? benefit * found.Priced[customer] / down : benefit)];
        var minutes = MinutesLost.Shares(model)?.Select(share => share * MinutesLost.InSeason(model)).ToArray();
        var errors =
            sticking.SamplingError(odds)?.Zip(found.Unavailability, (error, down) => down > 0 ? error / down : 0);
        return new ValveRanking(
            Saved(weights),
            benefits.Sum() > 0 ? Saved(benefits) : null,
            minutes is null ? null : Saved(minutes),
            sticking.LossByCustomer(odds, result.Rates).Zip(WhileSupplied(weights), (loss, stake) => loss * stake)
                .Sum(),
            result.Summary.UndeliveredShare ?? 0,
            Math.Sqrt(errors?.Average(error => error * error) ?? 0));

        double[] WhileSupplied(double[] stakes) =>
            [.. stakes.Select((stake, one) => stake * found.AvailabilityOf(one))];

        double[] Saved(double[] stakes) => sticking.SavedByMending(odds, WhileSupplied(stakes));
    }
}

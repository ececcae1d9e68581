using LangPipe.Backend.Availability.Durations;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Simulation;

/// <summary>The lengths of each customer's spells with and without supply in one run.</summary>
internal sealed class SpellTally(ComposedModel model, Reserves? reserves, MeasuredPeriod period)
{
    private readonly Spells[] spells = new Spells[model.Customers.Length];
    private readonly double season = model.Assumptions.Season;

    /// <summary>
    /// What the runs found together, in a year. <paramref name="found"/> stands in where they saw too little.
    /// </summary>
    public static Interruptions Summarise(
        ComposedModel model, SpellTally[] runs, AvailabilityResult found, double years)
    {
        var customers = Enumerable.Range(0, model.Customers.Length);
        return new Interruptions([.. customers.Select(Unbroken)], new bool[model.Customers.Length])
        {
            BeyondReserve = Reserves.Of(model) is null ? null : Long(spell => spell.BeyondReserve),
            OverStatedLength = model.Harm.LongOutage is null ? null : Long(spell => spell.OverStatedLength),
        };

        double Total(int customer, Func<Spells, double> of) => runs.Sum(run => of(run.spells[customer]));

        double Unbroken(int customer) => Total(customer, spell => spell.Supplied) is > 0 and var supplied
            ? Total(customer, spell => spell.SuppliedForASeason) / supplied
                * Math.Exp(
                    -model.Assumptions.Season * Math.Max(0, Total(customer, spell => spell.ShortInterruptions)) / years)
            : Math.Exp(-model.Assumptions.Season * found.InterruptionsPerYear![customer]);

        LongOutages Long(Func<Spells, Outlasting> kind) => new(
            [.. customers.Select(customer => Total(customer, spell => kind(spell).Count) / years)],
            [.. customers.Select(customer => Total(customer, spell => kind(spell).YearsBeyond) / years)],
            Exactness.Estimate)
        {
            CountBounds = [.. customers.Select(customer => Sample.IntervalOfRate(
                Array.ConvertAll(runs, run => kind(run.spells[customer]).Count), years))],
        };
    }

    /// <summary>A spell of shortage is one event of the tally, but may interrupt in some weathers only.</summary>
    public static double InterruptionsAmong(long events, SpellTally[] runs, int customer) =>
        Math.Max(0, events + runs.Sum(run => run.spells[customer].ShortInterruptions - run.spells[customer].Shortages));

    /// <summary>Adds a spell in which the customer was short.</summary>
    public void Add(int customer, SpellHarm harm)
    {
        ref var own = ref spells[customer];
        own.Shortages++;
        own.ShortInterruptions += harm.Interruptions;
        own.BeyondReserve += harm.BeyondReserve;
        own.OverStatedLength += harm.OverStatedLength;
    }

    /// <summary>Ends a customer's spell. An outage counts if it ends while the run is measured.</summary>
    public void EndSpell(int customer, bool wasCutOff, double now)
    {
        ref var own = ref spells[customer];
        if (!wasCutOff)
        {
            // Looking back a season says the same as looking ahead, and needs no run beyond its end.
            var from = Math.Max(period.From, season);
            own.Supplied += Math.Max(0, now - Math.Max(from, own.Since));
            own.SuppliedForASeason += Math.Max(0, now - Math.Max(from, own.Since + season));
        }
        else if (now > period.From)
        {
            foreach (var band in reserves?.BandsOf(customer) ?? [])
            {
                own.BeyondReserve += Outlasting.Of(band.Years, now - own.Since, band.Reserve);
            }

            if (model.Harm.LongOutage is { } length)
            {
                own.OverStatedLength += Outlasting.Of(season, now - own.Since, length);
            }
        }

        own.Since = now;
    }

    private struct Spells
    {
        public double Since;
        public double Supplied;
        public double SuppliedForASeason;
        public int Shortages;
        public double ShortInterruptions;
        public Outlasting BeyondReserve;
        public Outlasting OverStatedLength;
    }
}

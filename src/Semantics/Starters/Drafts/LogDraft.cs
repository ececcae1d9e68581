using LangPipe.Model;
using LangPipe.Semantics.Imports.Surveys;
using LangPipe.Semantics.Starters.Layers;
using LangPipe.Semantics.Starters.Roles;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>The import of a log of breaks, and the period in which it was kept.</summary>
internal sealed class LogDraft
{
    /// <summary>A few weeks of a year say more of that winter than of the mains.</summary>
    private const double ShortestPartYear = 0.25;

    /// <summary>A log that stops this long before its year ends was taken out of the system on that day.</summary>
    private const double ShortestEmptyEnd = 1.0 / 12;

    /// <param name="layer">It has dates, and names the mains or lies on them.</param>
    /// <param name="mains">What it is tied to.</param>
    /// <param name="systems">Where the layers lie.</param>
    /// <param name="reading">Which way is taken where there are several.</param>
    public LogDraft(DataLayer layer, MainsIndex mains, SystemGuesses systems, Reading reading)
    {
        Import = new ImportDraft("failures", layer);
        Import.LeaveOutUnused();
        Import.LeaveOutKinds(ColumnWords.OfAMain, ColumnWords.NotOfAMain);
        var date = layer.Columns.Date!;
        Import.NeedAmount(layer.Columns.Take(
            date, "the date", date.Name.Say(ColumnWords.Year) ? ColumnWords.Year : ColumnWords.Date));
        var dates = DateColumn.Of(Import, date);
        Import.LeaveOutSlips(date, dates.Unreadable);
        var isTied = Locate(mains, systems, reading);
        Times = [.. Import.Rows.Where(row => dates.Times.ContainsKey(row) && isTied(row))
            .Select(row => dates.Times[row])];
        Import.Set("date", Import.Read(date));
        ReadDuration();
    }

    public ImportDraft Import { get; }

    /// <summary>Of the breaks that are tied to a main.</summary>
    public double[] Times { get; }

    /// <summary>
    /// The whole years of some breaks, without the time at either end in which the log was evidently not kept.
    /// </summary>
    public static Period Kept(double[] times)
    {
        var whole = Period.OfYears((int)times.Min(), (int)times.Max());
        var period = whole;
        while (Array.Find(LogGaps.Of(period, times, ShortestEmptyEnd), IsAtAnEnd) is { Usual: > 0 } gap)
        {
            // A log that ends on its last break has had no time without one, and its rate would be too high.
            var wait = gap.Logged == 0 && gap.Period.Years < 1 ? gap.Period.Years / gap.Usual : 0;
            period = gap.Period.Start <= period.Start
                ? period with { Start = gap.Period.End - wait }
                : period with { End = gap.Period.Start + wait };
        }

        var start = period.InYear(period.FirstYear).Years < ShortestPartYear ? period.FirstYear + 1 : period.Start;
        var end = period.InYear(period.LastYear).Years < ShortestPartYear ? period.LastYear : period.End;
        return start < end ? new Period(start, end) : whole;

        bool IsAtAnEnd(LogGap gap) => gap.Period.Start <= period.Start || gap.Period.End >= period.End;
    }

    public void Observe(Period period)
    {
        var (first, last) = ((int)Times.Min(), (int)Times.Max());
        Import.Set(
            "observed_from",
            double.IsInteger(period.Start) ? $"{period.FirstYear}" : Day(period.Start),
            period.FirstYear > first
                ? $"GUESSED: there are records from {first}, but too few to be all"
                : "GUESSED from the first record");
        Import.Set(
            "observed_to",
            double.IsInteger(period.End) ? $"{period.LastYear}" : Day(period.End - Calendar.HalfDay),
            period.End < last + 1 ? $"GUESSED: the records stop within {last}" : "GUESSED from the last record");
        if (Times.Count(time => !period.Contains(time)) is > 0 and var outside)
        {
            Import.Doubt($"the log is taken to be whole for {period} only, so {outside:N0} of its breaks do not count");
        }

        if (Times.Max() - Times.Min() < ShortestPartYear && period.Years < 2)
        {
            Import.Doubt("all its records are from less than three months, as those of one search for leaks are. Then "
                + "they give no yearly rate, and `--breaks none` leaves them out");
        }

        static string Day(double time) => FormattableString.Invariant($"date(\"{Calendar.DayOf(time):yyyy-MM-dd}\")");
    }

    /// <summary>By the mains' ids; where that ties too few, by place as well; and then from farther off.</summary>
    private Func<int, bool> Locate(MainsIndex mains, SystemGuesses systems, Reading reading)
    {
        var named = mains.ByMain(Import.Layer);
        double[] reaches = Import.Layer.HasPoints && mains.First.HasLines
            ? [LayerRoles.InStreet, 2 * LayerRoles.InStreet]
            : [];
        var snap = reading.Pick<double>(Suspect.Log, named is null ? reaches : [0, .. reaches]);
        if (named is var (column, share, _))
        {
            Import.Set("segment", Import.Read(column), $"GUESSED: about {100 * share:0}% of its cells name a main");
        }

        if (snap > 0)
        {
            Import.Place(systems, isNeeded: named is null);
            Import.Set("snap", $"{snap} m",
                $"ASSUMED: {(named is null ? "a" : "any other")} break is of the nearest main within this");
        }

        return row => (named is not null && mains.Ids.Contains(DataLayer.KeyAt(named.Column.Column, row))) || snap > 0;
    }

    private void ReadDuration()
    {
        if (Import.Columns.Duration is not { } column)
        {
            return;
        }

        var unit = ColumnGuesses.UnitOf(column, Dimension.Time) ?? (column.Name.Words.Contains("hours") ? "h" : null);
        if (unit is not null && Import.ReadOrUsual(column, unit, mayBeEmpty: true) is { } duration)
        {
            Import.Set("duration", duration);
        }
        else
        {
            Import.Suggest("duration", column, "h", unit is null ? "it names no unit" : "many cells are no amounts");
        }
    }
}

using LangPipe.Backend.Availability.Shortages;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Simulation;

/// <summary>What one spell did to a customer, as a sum over the levels of load.</summary>
internal record struct SpellHarm(
    double YearsLost, double Interruptions, Outlasting BeyondReserve, Outlasting OverStatedLength);

/// <summary>
/// Follows each customer through the spells in which it is short at some time. At each level of load its tanks and its
/// own reserve are drawn down, and its temperature is integrated, as what it gets changes.
/// </summary>
internal sealed class ShortSpells(ComposedModel model, Load load)
{
    private readonly List<Piece>[] pieces = Array.ConvertAll(model.Customers, _ => new List<Piece>());

    /// <summary>
    /// Notes a customer's state. When a spell ends, gives what it adds to the times cut off, taken each on its own.
    /// </summary>
    public SpellHarm? Set(int customer, bool isCutOff, Shortage? shortage, double now)
    {
        var spell = pieces[customer];
        shortage = isCutOff ? null : shortage;
        if (spell is [.., var last])
        {
            if (last.IsCutOff == isCutOff && ReferenceEquals(last.Shortage, shortage))
            {
                return null;
            }

            spell[^1] = last with { Years = now - last.Start };
        }

        if (isCutOff || shortage is not null)
        {
            spell.Add(new Piece(now, 0, shortage));
            return null;
        }

        SpellHarm? added = spell.TrueForAll(piece => piece.IsCutOff) ? null : Added(customer, spell);
        spell.Clear();
        return added;
    }

    private SpellHarm Added(int customer, List<Piece> spell)
    {
        var harm = default(SpellHarm);
        for (var level = 0; level < load.Levels.Length; level++)
        {
            Follow(ref harm, customer, level, Lacks(spell, level), 1);
            foreach (var piece in spell.Where(piece => piece.IsCutOff))
            {
                Follow(ref harm, customer, level, [(piece.Years, 1)], -1);
            }
        }

        return harm;
    }

    /// <summary>The times for which the customer lacks each share, once the tanks have given what they hold.</summary>
    private static List<(double Years, double Lack)> Lacks(List<Piece> spell, int level)
    {
        var (lacks, used) = (new List<(double, double)>(), 0.0);
        foreach (var (_, years, shortage) in spell)
        {
            var lack = shortage?.Lacks[level] ?? 1;
            var covered = lack > 0 ? Math.Clamp(((shortage?.Stored ?? 0) - used) / lack, 0, years) : years;
            used += covered * lack;
            lacks.AddRange(((double, double)[])[(covered, 0), (years - covered, lack)]);
        }

        return lacks.FindAll(piece => piece.Item1 > 0);
    }

    private void Follow(ref SpellHarm harm, int customer, int level, List<(double Years, double Lack)> lacks, int sign)
    {
        var (years, _, outdoor) = load.Levels[level];
        var weight = sign * load.Levels[level].OfSupply;
        var (interrupted, lasted) = (0.0, 0.0);
        var stated = model.Harm.LongOutage ?? double.PositiveInfinity;
        foreach (var (length, lack) in lacks.Append((0, 0)))
        {
            var beyond = Math.Clamp(lasted + length - stated, 0, length);
            harm.YearsLost += weight * lack * length;
            harm.OverStatedLength += new Outlasting(0, weight * model.Assumptions.Season * lack * beyond);
            lasted += lack > 0 ? length : 0;
            if (lack > Shortage.Interrupting)
            {
                interrupted += length;
            }
            else if (interrupted > 0)
            {
                harm.Interruptions += sign * years / model.Assumptions.Season;
                harm.OverStatedLength += new Outlasting(sign * Outlasting.Of(years, interrupted, stated).Count, 0);
                interrupted = 0;
            }
        }

        if (model.Customers[customer].Needs is { HasReserve: true } needs)
        {
            harm.BeyondReserve += Outlasting.Of(sign * years, YearsTooCold(needs, outdoor, lacks), 0);
        }
    }

    /// <summary>
    /// By Newton's law, the fall of its temperature tends to the share that it lacks of indoor less outdoor.
    /// </summary>
    private double YearsTooCold(CustomerNeeds needs, double outdoor, List<(double Years, double Lack)> lacks)
    {
        var (store, fall, total) = (needs.Reserve ?? 0, 0.0, 0.0);
        foreach (var (years, lack) in lacks)
        {
            var covered = lack > 0 ? Math.Min(years, store / lack) : 0;
            store -= covered * lack;
            if (needs.CoolingTime is not (> 0 and var beta))
            {
                total += lack > 0 && (needs.CoolingTime is null || Aim(lack) > Allowed()) ? years - covered : 0;
                continue;
            }

            var (aim, left) = (Aim(lack), years - covered);
            var after = aim + ((fall - aim) * Math.Exp(-left / beta));
            var crossing = beta * Math.Log((fall - aim) / (Allowed() - aim));
            total += (fall > Allowed(), after > Allowed()) switch
            {
                (true, true) => left,
                (true, false) => crossing,
                (false, true) => left - crossing,
                _ => 0,
            };
            fall = after;
        }

        return total;

        double Aim(double lack) => lack * (model.Harm.Indoor!.Value - outdoor);

        double Allowed() => model.Harm.Indoor!.Value - model.Harm.LowestIndoor!.Value;
    }

    private readonly record struct Piece(double Start, double Years, Shortage? Shortage)
    {
        public bool IsCutOff => Shortage is null;
    }
}

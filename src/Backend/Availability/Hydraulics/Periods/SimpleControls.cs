using LangPipe.Backend.Availability.Hydraulics.Steady;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Periods;

/// <summary>Controls on one time, level or pressure. Of two that set one link at once, the later one wins.</summary>
internal sealed class SimpleControls
{
    /// <summary>Metres of rounding, so that a head which stands just at a threshold meets it.</summary>
    private const double Rounding = 1e-6;

    private readonly FlowState state;
    private readonly Tanks tanks;
    private readonly int startClock;
    private readonly Control[] beforeSolve;
    private readonly Control[] onPressure;
    private readonly Control[] timed;
    private readonly (Control Control, int Tank, double Volume)[] onLevel;
    private readonly bool[] isDecided;

    public SimpleControls(Layout layout, FlowState state, Tanks tanks)
    {
        this.state = state;
        this.tanks = tanks;
        startClock = layout.Network.Times.StartClock;
        var controls = layout.Network.Controls;
        onPressure = Array.FindAll(controls, control => control.Node >= 0 && control.Node < layout.FreeCount);
        beforeSolve = Array.FindAll(controls, control => control.Node < 0 || control.Node >= layout.FreeCount);
        timed = Array.FindAll(controls, control => control.Node < 0);
        onLevel = [.. controls.Where(control => tanks.IndexOf(control.Node) >= 0).Select(control => (
            control,
            tanks.IndexOf(control.Node),
            layout.Nodes[control.Node].Tank!.Volumes.At(control.Threshold)))];
        isDecided = new bool[layout.Links.Length];
    }

    /// <summary>Gives a number for a control that changed its link, or −1.</summary>
    public int ApplyTimesAndLevels(int time) => Apply(beforeSolve, time);

    /// <summary>Gives a link that was changed, so that the network must be solved again, or else −1.</summary>
    public int ApplyPressures() => Apply(onPressure, 0) is >= 0 and var control ? onPressure[control].Link : -1;

    /// <summary>Until some control would change its link.</summary>
    public double SecondsToNext(int time)
    {
        var soonest = double.PositiveInfinity;
        foreach (var control in timed)
        {
            var wait = control.Trigger == Trigger.Time ? control.Threshold - time : WaitForClock(control, time + 1) + 1;
            if (wait > 0 && wait < soonest && state.WouldChange(control.Link, control.Setting))
            {
                soonest = wait;
            }
        }

        foreach (var (control, tank, volume) in onLevel)
        {
            if (tanks.Inflows[tank] > 0 == (control.Trigger == Trigger.Above)
                && state.WouldChange(control.Link, control.Setting))
            {
                soonest = Math.Min(soonest, tanks.SecondsTo(tank, volume));
            }
        }

        return soonest;
    }

    private int WaitForClock(Control control, int time) =>
        ((int)control.Threshold + HydraulicTimes.Day - ((time + startClock) % HydraulicTimes.Day)) % HydraulicTimes.Day;

    private int Apply(Control[] controls, int time)
    {
        var changed = -1;
        for (var index = controls.Length - 1; index >= 0; index--)
        {
            var control = controls[index];
            if (!isDecided[control.Link] && IsMet(control, time))
            {
                isDecided[control.Link] = true;
                changed = state.Set(control.Link, control.Setting) ? index : changed;
            }
        }

        foreach (var control in controls)
        {
            isDecided[control.Link] = false;
        }

        return changed;
    }

    private bool IsMet(Control control, int time) => control.Trigger switch
    {
        Trigger.Below => tanks.LevelAt(control.Node) <= control.Threshold + Rounding,
        Trigger.Above => tanks.LevelAt(control.Node) >= control.Threshold - Rounding,
        Trigger.Time => time == control.Threshold,
        _ => WaitForClock(control, time) == 0,
    };
}

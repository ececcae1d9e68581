using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>How two solutions differ, as a guess at how two others will.</summary>
/// <param name="Conduits">The core's pipes and the chains whose flows moved by more than their leeway.</param>
/// <param name="Devices">Those that changed at all.</param>
internal sealed record FlowChange((int Conduit, float Change)[] Conduits, DeviceChange[] Devices);

/// <summary>The setting is that which it had afterwards.</summary>
internal readonly record struct DeviceChange(
    int Link, LinkSetting Setting, (LinkMode Mode, float Flow) Before, (LinkMode Mode, float Flow) After);

using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Periods;

/// <summary>
/// The flows of the intact network just before and after a control gave a link a setting. They change much alike when
/// it does so in an outage, so a solve that starts from that change needs fewer steps.
/// </summary>
internal sealed class Precedents : Dictionary<(int Link, LinkSetting Setting), (float[] Before, float[] After)>;

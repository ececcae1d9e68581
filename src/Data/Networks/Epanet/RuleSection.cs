namespace LangPipe.Data.Networks.Epanet;

/// <summary>Reads [RULES]. A rule that is disabled, or has a fault, is left out whole.</summary>
internal sealed class RuleSection(EpanetContext context, ControlSections controls)
{
    private const double SecondsPerHour = 3600;

    private static readonly (string, Relation)[] Relations =
    [
        ("=", Relation.Equal), ("<>", Relation.NotEqual), ("<=", Relation.AtMost), (">=", Relation.AtLeast),
        ("<", Relation.Below), (">", Relation.Above), ("IS", Relation.Equal), ("NOT", Relation.NotEqual),
        ("BELOW", Relation.Below), ("ABOVE", Relation.Above),
    ];

    private static readonly (string, RuleVariable)[] OfSystem =
        [("DEMA", RuleVariable.Demand), ("TIME", RuleVariable.Time), ("CLOCKTIME", RuleVariable.ClockTime)];

    private static readonly (string, RuleVariable)[] OfNode =
    [
        ("DEMA", RuleVariable.Demand), ("HEAD", RuleVariable.Head), ("GRADE", RuleVariable.Head),
        ("LEVEL", RuleVariable.Level), ("PRES", RuleVariable.Level), ("FILL", RuleVariable.FillTime),
        ("DRAI", RuleVariable.DrainTime),
    ];

    private static readonly (string, RuleVariable)[] OfLink =
        [("FLOW", RuleVariable.Flow), ("STAT", RuleVariable.Status), ("SETT", RuleVariable.Setting)];

    private readonly FieldReader fields = context.Operation;

    /// <summary>Where AND adds an action; null while it adds a premise.</summary>
    private List<LinkAction>? actions;

    public List<Rule> Read()
    {
        var rules = new List<Rule>();
        var leftOut = new HashSet<Rule>();
        foreach (var line in context.File.Lines("RULES"))
        {
            if (line.Says(0, "RULE"))
            {
                rules.Add(new Rule(line.Text(1), line.Place));
                actions = null;
            }
            else if (rules is not [.., var rule])
            {
                fields.Bad(line, 0, "RULE");
            }
            else if (line.Says(0, "DISABLED") || !ReadClause(line, rule))
            {
                leftOut.Add(rule);
            }
        }

        foreach (var rule in rules.Where(rule => (rule.Premises is [] || rule.Then is []) && leftOut.Add(rule)))
        {
            fields.Fault(rule.Place, "this rule lacks its IF or its THEN");
        }

        return rules.FindAll(rule => !leftOut.Contains(rule));
    }

    private bool ReadClause(InpLine line, Rule rule)
    {
        if (line.Says(0, "PRIO"))
        {
            rule.Priority = fields.Number(line, 1, "priority") ?? 0;
            return true;
        }

        if (actions is null && (line.Says(0, "IF") || line.Says(0, "AND") || line.Says(0, "OR")))
        {
            var premise = ReadPremise(line);
            rule.Premises.AddRange(premise is null ? [] : [premise]);
            return premise is not null;
        }

        if (line.Says(0, "THEN") || line.Says(0, "ELSE"))
        {
            actions = line.Says(0, "THEN") ? rule.Then : rule.Else;
        }
        else if (actions is null || !line.Says(0, "AND"))
        {
            fields.Bad(line, 0, actions is null ? "IF, AND, OR or THEN" : "AND, ELSE, PRIORITY or RULE");
            return false;
        }

        if (!fields.Needs(line, "THEN", "LINK", "link", "STATUS or SETTING", "IS", "value")
            || controls.Action(line, linkField: 2, stateField: 5) is not { } action)
        {
            return false;
        }

        actions.Add(action);
        return true;
    }

    private Premise? ReadPremise(InpLine line)
    {
        if (!fields.Needs(line, "IF", "object", "variable", "relation", "value"))
        {
            return null;
        }

        var isSystem = line.Says(1, "SYST");
        var isLink = line.Says(1, "LINK") || line.Says(1, "PIPE") || line.Says(1, "PUMP") || line.Says(1, "VALV");
        var link = isLink ? fields.Find(line, 2, context.Network.Links) : null;
        var node = isLink || isSystem ? null : fields.Find(line, 2, context.Network.Nodes);
        var field = isSystem ? 2 : 3;
        if ((!isSystem && link is null && node is null)
            || fields.Choice<RuleVariable>(line, field, isSystem ? OfSystem : isLink ? OfLink : OfNode) is not { } what
            || fields.Choice<Relation>(line, field + 1, Relations) is not { } relation)
        {
            return null;
        }

        return WithValue(line, new Premise(line.Says(0, "OR"), what, relation) { Node = node, Link = link });
    }

    private Premise? WithValue(InpLine line, Premise premise)
    {
        var last = line.Count - 1;
        if (premise.Variable is RuleVariable.Time or RuleVariable.ClockTime)
        {
            return EpanetTimes.Read(line, 4, fields) is { } time ? premise with { Value = Math.Round(time) } : null;
        }

        if (premise.Link is not null && line.Number(last) is null)
        {
            var status = fields.Choice(
                line, last, ("OPEN", LinkStatus.Open), ("CLOSED", LinkStatus.Closed), ("ACTIVE", LinkStatus.Active));
            return status is null ? null : premise with { Variable = RuleVariable.Status, Status = status };
        }

        var unit = premise.Variable switch
        {
            RuleVariable.Demand or RuleVariable.Flow => context.Unit.CubicMetresPerSecond,
            RuleVariable.Level when line.Says(3, "PRES") => context.Options.PressureUnit,
            RuleVariable.Level or RuleVariable.Head => context.Unit.Length,
            RuleVariable.FillTime or RuleVariable.DrainTime => SecondsPerHour,
            _ => context.Options.SettingUnit(premise.Link!),
        };
        return fields.Number(line, last, "value") is { } value
            ? premise with { Value = value * unit, FileUnit = unit }
            : null;
    }
}

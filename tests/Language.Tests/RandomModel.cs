namespace LangPipe.Language.Tests;

/// <summary>
/// Writes models that use every construct of the grammar, with careless spacing and comments anywhere.
/// </summary>
internal sealed class RandomModel(int seed)
{
    private readonly Random random = new(seed);

    public string Text() =>
        Pick("", "\n", " ") + Repeat(0, 6, Declaration, Separator) + Pick("", "\n", " // end", "\n\n/* end */");

    private string Declaration() => random.Next(14) switch
    {
        0 => Words("network", Name()),
        1 => Words("include", Name()),
        2 => Words("pipe", Name(), Basis()) + Block(),
        3 or 4 =>
            Words(
                Pick("main", "transitory", "terminal", "segment", "source", "receiver", "junction", "valve"),
                Names(),
                Basis())
                + Block(),
        5 => Words("group", Name()) + Block(),
        6 => Words("connect", Repeat(2, 4, Reference, () => Gap() + Pick("->", "--") + Break())),
        7 => Words("dependency", Reference(), "->", Reference()) + Block(),
        8 => Pick("assume", "crews", "strategy stationary") + Block(),
        9 => Words("import", "segments", "from", "\"data\\pipes.csv\"", Basis()) + Block(),
        10 => Words("graph", Name()) + Braces(Member),
        _ => Shared(),
    };

    private string Member() => random.Next(5) switch
    {
        3 => Words("counter", Names(), Maybe(() => "=" + Gap() + Value(1)), "max", Value(1)),
        4 => Words(
            Maybe(() => "rule " + Name()),
            "when",
            Value(1),
            Maybe(() => Break() + "after " + Value(1)),
            Break() + "do",
            Repeat(1, 3, () => Path() + Gap() + "=" + Gap() + Value(1), () => ", " + Break())),
        0 => Words(Pick("indicator", "input", "output"), Names(), Maybe(() => "=" + Gap() + Value(1))),
        1 => Words(
            Pick("on", "running on"),
            Pick("rise", "fall"),
            Path(),
            Maybe(() => "after " + Value(1)),
            Pick("set", "clear"),
            Path()),
        _ => Shared(),
    };

    private string Shared() => random.Next(3) switch
    {
        0 => Words(Pick("param", "measure"), Property()),
        1 => Words("instance", Names() + Maybe(() => $"[{Value(0)}]"), ":", Name()) + Block(),
        _ => Words("wire", Maybe(() => $"{Name()}{Gap()}[{Value(0)}].") + Path(), "->", Path()),
    };

    private string Block() => Maybe(() => Braces(Property));

    private string Braces(Func<string> item)
    {
        var isSpread = random.Next(2) == 0;
        string Edge() => isSpread ? Maybe(Separator) : Gap();
        return Break() + "{" + Edge() + Repeat(0, 4, item, isSpread ? Separator : () => ";" + Gap()) + Edge() + "}";
    }

    private string Property() => Name() + Gap() + "=" + Break() + Value(random.Next(3));

    private string Value(int depth) => depth > 0 && random.Next(8) == 0
        ? Words("if", Value(depth - 1), "then", Value(depth - 1)) + " " + Break() + "else " + Value(depth - 1)
        : Repeat(1, 2, () => Pick("", "", "not ") + Repeat(1, 2, () => Sum(depth), Comparison), () =>
            Pick(" and ", " or ", "\n or "));

    private string Comparison() => Gap() + Pick("==", "!=", "<", "<=", ">", ">=") + Break();

    private string Sum(int depth) =>
        Repeat(1, 2, () => Pick("", "", "", "-", "+", "- -") + "(" + Atom(depth) + ")", () =>
            Gap() + Pick("+", "- ", "*", "/ ", "^") + Break())
        is var bracketed && random.Next(4) == 0 ? bracketed : Atom(depth);

    private string Atom(int depth) => random.Next(depth > 0 ? 9 : 5) switch
    {
        0 or 1 => Pick("1", "2.50", ".5", "3e6", "1E-4")
            + Pick("", " m", "km", " %", "%/yr", "/yr", " /km/yr", " USD /m", " kW*h", " metres", " / d", "/count"),
        2 => Pick("true", "false", "\"6\"\" main\"", "\"// no comment\"", "-x"),
        3 => Reference(),
        4 => Name() + "." + Name(),
        5 => "[" + Break() + Repeat(0, 3, () => Value(depth - 1), () => Gap() + ", " + Break()) + Break() + "]",
        6 =>
            Pick("min", "weibull") + Gap() + "(" + Break()
                + Repeat(1, 3, () => Pick("", "per :", "shape: ") + Value(depth - 1), () => ", " + Break())
                + Pick(")", ",\n)"),
        7 => $"column(\"Length [m]\",{Gap()}{Pick("m", "m3 / h", "/km/yr", "%")})",
        _ => "(" + Break() + Value(depth - 1) + Break() + ")",
    };

    private string Name() => Pick("a", "trunk", "m", "d", "length", "żółć", "管道", "\"J-10\"", "\"\"", "from", "rise");

    private string Names() => Repeat(1, 3, Name, () => Gap() + "," + Break());

    private string Reference() => Pick("", "", "", "node ", "segment ") + Name();

    private string Path() => Repeat(1, 3, Name, () => Pick(".", " . "));

    private string Basis() => Maybe(() => ":" + Gap() + Name());

    private string Separator() => Pick(
        "\n",
        "\n",
        "\n\n\n",
        ";",
        " ; ",
        ";\n",
        " // note \n",
        "\n// own line\n",
        "\n /* lead */ ",
        "\n/* two\n   lines */\n",
        "\r\n");

    private string Gap() => random.Next(20) == 0 ? " /* c */ " : Pick("", " ", " ", "  \t");

    private string Break() => random.Next(10) == 0 ? Pick("\n", "\n\n   ", " // why\n", "\n// why\n") : Gap();

    private string Words(params string[] words) => string.Join(" " + Gap(), words);

    private string Maybe(Func<string> part) => random.Next(2) == 0 ? "" : part();

    private string Repeat(int least, int most, Func<string> item, Func<string> between) =>
        string.Concat(
            Enumerable.Range(0, random.Next(least, most + 1)).Select(index => (index == 0 ? "" : between()) + item()));

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];
}

using LangPipe.Language.Formatting;
using LangPipe.Language.Syntax;

namespace LangPipe.Language.Tests.Parsing;

public class RuleSyntaxTests
{
    [Theory]
    [InlineData("when n > 0 after 2 h do n = 1, up = false")]
    [InlineData("when n > 0\n after 2 h\n do n = 1,\n up = false")]
    [InlineData("rule r\n when n > 0 after\n 2 h do\n n = min(1, 2), pump[n + 1].up = n == 1")]
    [InlineData("rule when when do after after do do = max, when = rule")]
    public void A_rule_is_one_statement_however_it_is_broken(string rule)
    {
        var tree = Parsed.Tree($"graph G {{\n{rule}\nmeasure m = n\n}}");

        Assert.Empty(tree.Diagnostics);
        var members = Assert.IsType<GraphDeclaration>(tree.Declarations[0]).Members;
        Assert.Equal(2, members.Length);
        Assert.Equal(2, Assert.IsType<RuleDeclaration>(members[0]).Assignments.Length);
    }

    [Fact]
    public void The_word_max_is_no_unit()
    {
        var graph = (GraphDeclaration)Parsed.Tree("graph G { counter n = 2 max max(c, 3) }").Declarations[0];

        var counter = Assert.IsType<CounterDeclaration>(Assert.Single(graph.Members));
        Assert.Equal(("2", "max(c, 3)"), (counter.Initial!.Span.Text, counter.Max.Span.Text));
    }

    [Theory]
    [InlineData("counter n", "counter broken max 3")]
    [InlineData("counter n = 2", "counter broken max 3")]
    [InlineData("counter n 3", "counter broken max 3")]
    [InlineData("when n = 1 do n = 2", "==")]
    [InlineData("when up n = 2", "do broken = broken + 1")]
    [InlineData("when up do n + 1", "do broken = broken + 1")]
    [InlineData("rule when up do n = 1", "rule repair when")]
    public void A_slip_makes_one_message_that_shows_the_form(string member, string advice)
    {
        var mistake = Assert.Single(Parsed.Tree($"graph G {{\n{member}\nmeasure m = n\n}}").Diagnostics);

        Assert.Contains(advice, mistake.Message + mistake.Hint);
    }

    [Fact]
    public void The_formatter_knows_rules_and_arrays() => Assert.Equal(
        """
        graph G {
          instance p[n + 1] : P
          counter n = 1 max 3
          when n > 0 after 2 h
            do n = n - 1, p[1].up = true
        }

        """.ReplaceLineEndings("\n"),
        ModelFormatter.Format(Parsed.Tree(
            "graph G {\ninstance p [ n+1 ]:P\ncounter n=1   max 3\nwhen n>0 after 2 h\ndo n=n-1,p [1] . up=true}")));
}

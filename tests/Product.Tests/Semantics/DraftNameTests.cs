using LangPipe.Model.Topology;
using LangPipe.Semantics.Declarations;

namespace LangPipe.Product.Tests.Semantics;

public class DraftNameTests
{
    [Fact]
    public void Names_are_added_found_and_removed_as_in_a_dictionary()
    {
        string[] stems = ["", "p", "WM-", "caf\u00E9 ", "cafe\u0301 "];
        var random = new Random(1);
        var store = new DraftStore();
        var names = new DraftNames(store);
        var origin = new Origin(_ => throw new InvalidOperationException("no message is made here"));
        var expected = new Dictionary<string, ElementDraft?>();
        for (var step = 0; step < 20_000; step++)
        {
            var name = stems[random.Next(stems.Length)] + random.Next(3000);
            var key = name.Replace("e\u0301", "\u00E9");
            var known = expected.GetValueOrDefault(key);
            Assert.Equal(known, names.Find(name));
            if (known is { } gone && random.Next(3) == 0)
            {
                names.Remove(gone);
                expected.Remove(key);
                continue;
            }

            var draft = store.New(ElementKind.Segment, name, origin);
            Assert.Equal(known, names.Add(draft));
            Assert.Equal(name, draft.Name);
            expected.TryAdd(key, draft);
        }

        Assert.Equal(expected.Count, names.Count);
        Assert.Equal(expected.Values.Select(draft => draft!.Value.Id).Order(), names.Values.Select(draft => draft.Id));
    }
}

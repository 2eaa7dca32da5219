using System.Text.RegularExpressions;
using WindIslands.EndToEnd.Tests.Harness;
using WindIslands.Tests;

namespace WindIslands.EndToEnd.Tests.Documentation;

public sealed class LinkTests
{
    public static TheoryData<string> Pages => [.. Manual.Pages];

    [Theory, MemberData(nameof(Pages))]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist(string page)
    {
        var links = Regex.Matches(Manual.TextOf(page), @"\]\((?!https:)(?<file>[^)#]*)(#(?<heading>[^)]+))?\)");

        Assert.NotEmpty(links);
        Assert.All(links, link =>
        {
            var file = link.Groups["file"].Value;
            var target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
            Assert.True(Path.Exists(Path.Combine(Repository.Root, target)), $"There is no {target}.");
            if (link.Groups["heading"] is { Success: true } heading)
                Assert.Contains(heading.Value, Anchors(target));
        });
    }

    /// <summary>As GitHub makes them from the headings.</summary>
    private static IEnumerable<string> Anchors(string page) =>
        from heading in Regex.Matches(Manual.TextOf(page), "(?m)^#+ (.*)")
        select Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-');
}

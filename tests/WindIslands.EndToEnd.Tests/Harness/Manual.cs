using System.Text.RegularExpressions;
using WindIslands.Tests;

namespace WindIslands.EndToEnd.Tests.Harness;

/// <summary>The README and the pages under docs/.</summary>
internal static class Manual
{
    /// <summary>Their paths from the checkout, with the one that installs the program first.</summary>
    public static string[] Pages { get; } =
    [
        .. Directory
            .GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Append("README.md")
            .OrderBy(page => page != "docs/install.md")
            .ThenBy(page => page, StringComparer.Ordinal),
    ];

    public static string TextOf(string page) => File.ReadAllText(Path.Combine(Repository.Root, page));

    /// <summary>The commands of each shell block, on one line each and without comments.</summary>
    public static IEnumerable<string[]> ShellBlocks(string page) =>
        from block in Regex.Matches(TextOf(page), @"(?ms)^```sh\n(.*?)^```")
        let lines = Regex.Replace(block.Groups[1].Value, @"\\\n *| +# .*", "")
        select lines.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}

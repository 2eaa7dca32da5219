namespace WindIslands.Formats.Files;

/// <summary>Follows symbolic links as the system does: a link's <c>..</c> starts where the link really is.</summary>
internal static class RealPath
{
    /// <summary>As in Linux. A loop of links is given up after so many, and leads to no file.</summary>
    private const int MostLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    public static string Of(string path)
    {
        var linksLeft = MostLinks;
        var real = Walk(start: "", Path.GetFullPath(path), ref linksLeft);
        return linksLeft < 0 ? Path.GetPathRoot(real)! : real;
    }

    private static string Walk(string start, string path, ref int linksLeft)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var real = root == "" ? start : root;
        foreach (var name in path[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries))
        {
            var next = Path.GetFullPath(Path.Combine(real, name));
            var target = new FileInfo(next).LinkTarget;
            real = target is null || --linksLeft < 0 ? next : Walk(real, target, ref linksLeft);
        }
        return real;
    }
}

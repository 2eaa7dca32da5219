using WindIslands.Formats.Results;

namespace WindIslands.Formats.Drafts;

/// <summary>A file of the folder, or one layer of it.</summary>
/// <param name="Name">Its path from the folder, with forward slashes.</param>
internal sealed record FolderFile(string Name, string FullPath)
{
    /// <summary>What a study states beside its name, such as the layer.</summary>
    public (string Key, string Text)[] Keys { get; init; } = [];

    public string? Layer => Array.Find(Keys, entry => entry.Key == "layer").Text;

    public FolderFile With(string key, string text) => this with { Keys = [.. Keys, (key, text)] };

    public override string ToString() => Layer is null ? Name : $"{Name}, layer {Layer}";
}

/// <summary>Lists the files in and below a folder that may be a study's input.</summary>
internal static class FolderFiles
{
    /// <summary>Files and folders. A project has far fewer, and a home folder is not read to its end.</summary>
    private const int MostEntries = 300;

    /// <summary>What a GIS keeps beside a shapefile or a raster, under the same name.</summary>
    private static readonly string[] SideEndings =
        ".shx .dbf .prj .cpg .sbn .sbx .qix .qpj .qmd .tfw .ovr .aux.xml .shp.xml".Split(' ');

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0 };

    /// <summary>The nearest first.</summary>
    public static List<FolderFile> In(string folder, StudyDraft draft)
    {
        List<FolderFile> files = [];
        Queue<DirectoryInfo> open = new([new(folder)]);
        var room = MostEntries;
        while (open.TryDequeue(out var current))
        {
            var entries = current
                .GetFileSystemInfos("*", Everything)
                .OrderBy(entry => entry.Name, StringComparer.Ordinal)
                .ToList();
            var mains = entries
                .Where(entry => StemOfSideFile(entry.Name) is null)
                .SelectMany(entry => new[] { entry.Name, Path.GetFileNameWithoutExtension(entry.Name) })
                .ToHashSet();
            entries.RemoveAll(entry => StemOfSideFile(entry.Name) is { } stem && mains.Contains(stem));
            if (entries.Count > room)
                draft.LeaveOut(
                    $"{NameOf(current)}/",
                    $"{Plural.Of(entries.Count - room, "file")} past the {MostEntries} that are looked at"
                );
            foreach (var entry in entries.Take(room))
            {
                room--;
                if (WhyPassedOver(entry) is { } why)
                    draft.LeaveOut(entry is DirectoryInfo ? $"{NameOf(entry)}/" : NameOf(entry), why);
                else if (entry is DirectoryInfo below)
                    open.Enqueue(below);
                else
                    files.Add(new(NameOf(entry), entry.FullName));
            }
        }
        return files;

        string NameOf(FileSystemInfo entry) =>
            Path.GetRelativePath(folder, entry.FullName).Replace(Path.DirectorySeparatorChar, '/');
    }

    private static string? StemOfSideFile(string name) =>
        Array.Find(SideEndings, ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase)) is { } found
            ? name[..^found.Length]
            : null;

    private static string? WhyPassedOver(FileSystemInfo entry) =>
        entry switch
        {
            { Name: ['.', ..] or ['~', '$', ..] or "__MACOSX" } => "hidden",
            { Exists: false } => "it cannot be opened",
            _ when entry.Attributes.HasFlag(FileAttributes.Hidden) => "hidden",
            FileInfo => null,
            { LinkTarget: not null } => "a link to a folder",
            _ when Holds(entry, ResultFiles.Result.Name, ResultFiles.Sweep.Name, "checkpoint") => "results",
            _ when Holds(entry, StudyDraft.FileName) => "another study",
            _ => null,
        };

    private static bool Holds(FileSystemInfo folder, params string[] names) =>
        names.Any(name => File.Exists(Path.Combine(folder.FullName, name)));
}

using System.Text;

namespace WindIslands.Formats.Results;

/// <summary>
/// A file of a result folder. It is replaced or removed only while it is as it was written. Anything else at its place
/// is first renamed, as from layout.csv to layout.kept-1.csv.
/// </summary>
/// <param name="Name">Its path within the folder.</param>
internal sealed record ResultFile(string Name)
{
    public const string KeptMark = ".kept-";

    public string PathIn(string folder) => Path.Combine(folder, Name);

    public bool ExistsIn(string folder) => Path.Exists(PathIn(folder));

    /// <summary>False too where no digest of it is on record.</summary>
    public bool IsEditedIn(string folder)
    {
        var digests = new ResultDigests(folder);
        return ExistsIn(folder) && digests.Know(Name) && !digests.Match(Name);
    }

    public void RecordAsUneditedIn(string folder) =>
        new ResultDigests(folder).Add(Name, ResultDigests.OfFile(PathIn(folder))!);

    public void Write(string folder, string text) => Write(folder, Encoding.UTF8.GetBytes(text));

    /// <summary>Until the file has been replaced both digests are on record, so a crash makes neither look edited.</summary>
    public void Write(string folder, byte[] bytes)
    {
        var digests = new ResultDigests(folder);
        var digest = ResultDigests.Of(bytes);
        digests.Add(Name, digest);
        if (ExistsIn(folder) && !digests.Match(Name))
            Keep(folder);

        var replacesOwn = ExistsIn(folder);
        OutputFile.WriteWhole(PathIn(folder), bytes);
        if (replacesOwn)
            digests.Set(Name, digest);
    }

    public void Remove(string folder)
    {
        if (new ResultDigests(folder).Match(Name))
            File.Delete(PathIn(folder));
        else if (ExistsIn(folder))
            Keep(folder);
    }

    private void Keep(string folder)
    {
        var path = PathIn(folder);
        var names = Enumerable
            .Range(1, int.MaxValue)
            .Select(number => $"{Path.ChangeExtension(path, null)}{KeptMark}{number}{Path.GetExtension(path)}");

        // This renames a file as well as a folder, and replaces neither.
        Directory.Move(path, names.First(name => !Path.Exists(name)));
    }
}

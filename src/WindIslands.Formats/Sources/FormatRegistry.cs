namespace WindIslands.Formats.Sources;

/// <summary>The formats of one kind of data. They are asked in order, so the most general comes last.</summary>
internal sealed class FormatRegistry<TFormat>(params TFormat[] formats)
    where TFormat : class, IFileFormat
{
    /// <summary>The first format that recognises the file, which is recorded among the assumptions.</summary>
    public TFormat Choose(Source source)
    {
        var chosen = formats.FirstOrDefault(format => format.Recognises(source.File));
        if (chosen is null)
        {
            var names = string.Join(", ", formats.Select(format => format.Name));
            var kind = KnownFormats.NameOf(source.File) is { } known ? $"it is {known}, and " : "";
            var remedy = ZipArchiveFile.Recognises(source.File) ? " Unpack it, and name the file inside." : "";
            throw source.File.Fault(
                $"{kind}{source.Key} cannot be read from this kind of file. It takes: {names}.{remedy}"
            );
        }
        source.Assume("file", $"{Path.GetFileName(source.File.Name)}, read as {chosen.Name}");
        return chosen;
    }
}

/// <summary>A format of input files. What it is read into is added by an interface for each kind of data.</summary>
internal interface IFileFormat
{
    /// <summary>As it stands in "read as …".</summary>
    string Name { get; }

    /// <summary>Whether the file is in this format, by its content and without reading all of it.</summary>
    bool Recognises(InputFile file);
}

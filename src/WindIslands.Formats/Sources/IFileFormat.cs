namespace WindIslands.Formats.Sources;

/// <summary>A format of input files. What it is read into is added by an interface for each kind of data.</summary>
internal interface IFileFormat
{
    /// <summary>As it stands in "read as …".</summary>
    string Name { get; }

    /// <summary>Whether the file is in this format, by its content and without reading all of it.</summary>
    bool Recognises(InputFile file);
}

using System.Text;

namespace WindIslands.Formats.Files;

/// <summary>A file that the user named, a member of an archive, or a built-in case. Faults in it are reported under its name.</summary>
internal sealed class InputFile
{
    private const int HeadBytes = 1 << 18;

    private readonly byte[]? _content;
    private byte[]? _head;

    private InputFile(string name, byte[]? content) => (Name, _content) = (name, content);

    /// <summary>The path as it is shown to the user.</summary>
    public string Name { get; }

    public string FullPath => _content is null ? Path.GetFullPath(Name) : Name;

    public long Length => _content?.Length ?? new FileInfo(Name).Length;

    /// <summary>The first bytes, by which formats are told apart whatever the extension.</summary>
    public ReadOnlySpan<byte> Head => _head ??= ReadHead();

    public string HeadText =>
        field ??= TextEncoding.Of(Head).GetString(Head).TrimStart('\uFEFF', ' ', '\t', '\r', '\n');

    public static InputFile InMemory(string name, byte[] content) => new(name, content);

    /// <summary>The file at a path, which must exist and hold something.</summary>
    public static InputFile At(string path)
    {
        if (!File.Exists(path))
            throw new InputException(
                $"{path}: {(Directory.Exists(path) ? "it is a folder" : "there is no such file")}. Check the path."
            );
        var file = new InputFile(path, null);
        var target = File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path);
        if (!target.Exists || target.Length == 0 || file.HeadText.Length == 0)
            throw file.Fault("the file is empty. Save or export it again.");
        return target.Length <= Limits.TableBytes
            ? file
            : throw file.Fault(
                $"{Limits.Passed("MB", Limits.TableBytes >> 20)}. Keep only the columns and years that you need."
            );
    }

    /// <summary>A path as this file would mean it. A study written on Windows works elsewhere too.</summary>
    public string Beside(string path)
    {
        var joined = Path.Combine(_content is null ? Path.GetDirectoryName(Name) ?? "" : "", path);
        return File.Exists(joined) ? joined : joined.Replace('\\', '/');
    }

    public Stream Open()
    {
        try
        {
            // A spreadsheet program holds its open files for writing.
            return _content is null
                ? File.Open(Name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
                : new MemoryStream(_content);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Fault($"it cannot be opened. {fault.Message}");
        }
    }

    public TextReader OpenText() =>
        new StreamReader(Open(), TextEncoding.Of(Head), detectEncodingFromByteOrderMarks: true, 1 << 16);

    public byte[] ReadBytes()
    {
        if (Length > Limits.DocumentBytes)
            throw Fault(
                $"{Limits.Passed("MB", Limits.DocumentBytes >> 20)} for this format. Keep only what concerns the site."
            );
        using var stream = Open();
        using var copy = new MemoryStream();
        stream.CopyTo(copy);
        return copy.ToArray();
    }

    /// <summary>The whole text, without a byte-order mark or the end-of-file marks of old editors.</summary>
    public string ReadText()
    {
        var bytes = ReadBytes();
        return TextEncoding.Of(bytes).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\x1A', '\0');
    }

    public bool StartsWith(string latin1) => Head.StartsWith(Encoding.Latin1.GetBytes(latin1));

    public InputException Fault(string cause) => new($"{Name}: {cause}");

    public InputException Fault(long line, string cause) => new($"{Name}, line {line}: {cause}");

    /// <summary>Runs a library's reader of a binary format, which may fail in any way on a damaged file.</summary>
    public T Decode<T>(string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw new InputException(
                $"{Name}: it is not readable as {format}; it may be damaged or cut off. Export it again.",
                fault
            );
        }
    }

    private byte[] ReadHead()
    {
        using var stream = Open();
        var head = new byte[HeadBytes];
        return head[..stream.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false)];
    }
}

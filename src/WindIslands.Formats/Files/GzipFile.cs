using System.IO.Compression;

namespace WindIslands.Formats.Files;

/// <summary>A gzipped file, unpacked in memory.</summary>
internal static class GzipFile
{
    private const string FormatName = "gzip";

    /// <summary>
    /// The library takes a cut-off file for a whole one. So this is packed behind it, and must come out.
    /// </summary>
    private static readonly byte[] EndMark = "the end of the file"u8.ToArray();

    public static bool Recognises(InputFile file) => file.StartsWith("\x1F\x8B");

    public static byte[] Unpack(InputFile file)
    {
        if (file.Length > Limits.PackedBytes)
            throw file.Fault($"{Limits.PassedSize(Limits.PackedBytes)} for gzip. Unpack it first.");
        return file.Decode(FormatName, () =>
        {
            using var packed = WithEndMark(file);
            var content = new byte[UnpackedLength(packed, file)];
            using var stream = Unpacking(packed);
            stream.ReadExactly(content);
            var end = new byte[EndMark.Length];
            stream.ReadExactly(end);
            return end.SequenceEqual(EndMark) ? content : throw new InvalidDataException("The file is cut off.");
        });
    }

    private static MemoryStream WithEndMark(InputFile file)
    {
        var packed = new MemoryStream();
        using (var stream = file.Open())
            stream.CopyTo(packed);
        using (var mark = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            mark.Write(EndMark);
        return packed;
    }

    private static GZipStream Unpacking(MemoryStream packed)
    {
        packed.Position = 0;
        return new(packed, CompressionMode.Decompress, leaveOpen: true);
    }

    /// <summary>Counted first, so that no memory is taken for a file beyond the limit.</summary>
    private static long UnpackedLength(MemoryStream packed, InputFile file)
    {
        using var stream = Unpacking(packed);
        var buffer = new byte[InputFile.BufferSize];
        long length = -EndMark.Length;
        while (stream.Read(buffer) is > 0 and var read)
        {
            length += read;
            if (length > Limits.UnpackedBytes)
                throw file.Fault($"{Limits.PassedUnpackedSize(Limits.UnpackedBytes)} for gzip. Unpack it first.");
        }
        return length;
    }
}

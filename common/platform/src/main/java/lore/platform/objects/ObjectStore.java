package lore.platform.objects;

import static java.util.Objects.requireNonNull;

import io.minio.BucketExistsArgs;
import io.minio.Checksum;
import io.minio.GetObjectArgs;
import io.minio.ListObjectsArgs;
import io.minio.MakeBucketArgs;
import io.minio.MinioClient;
import io.minio.RemoveObjectArgs;
import io.minio.StatObjectArgs;
import io.minio.UploadObjectArgs;
import io.minio.errors.ErrorResponseException;
import io.minio.errors.MinioException;
import jakarta.inject.Singleton;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import lore.core.Environment;
import lore.core.storage.Transfers;
import lore.core.storage.WholeFiles;
import lore.core.table.ParquetInput;
import lore.core.table.Table;
import lore.gis.ServerGdal;
import lore.platform.Service;
import lore.platform.Workspace;

/**
 * The bucket, through the MinIO client and through GDAL. Both are given keys and a region outright, so neither goes
 * looking for them.
 */
@Singleton
public final class ObjectStore {
    /** An object in a listing. */
    public record Entry(String key, long size, Instant written) {}

    private interface Call<T> {
        T call() throws MinioException;
    }

    private static final long ONE_PART = 64 << 20;
    private static final long PARTS_AS_NEEDED = 0;

    private final URI endpoint = URI.create(Environment.required("LORE_S3_ENDPOINT"));
    private final String accessKey = Environment.required("LORE_S3_ACCESS_KEY");
    private final String secretKey = Environment.required("LORE_S3_SECRET_KEY");
    private final String region = Environment.find("LORE_S3_REGION").orElse("us-east-1");
    private final String bucket = Environment.find("LORE_S3_BUCKET").orElse("lore");
    private final MinioClient client = MinioClient.builder()
            .endpoint(endpoint.toString())
            .region(region)
            .credentials(accessKey, secretKey)
            .build();

    /** Makes the bucket if it is missing, and lets GDAL read from it. */
    public void prepare() {
        attempt(() -> {
            if (!client.bucketExists(BucketExistsArgs.builder().bucket(bucket).build())) {
                client.makeBucket(MakeBucketArgs.builder().bucket(bucket).build());
            }
            return true;
        });
        if (Service.current() != Service.TRAIN) { // which reads only tables, and whose image has no GDAL
            ServerGdal.configure(endpoint, region, accessKey, secretKey);
        }
    }

    /** Throws unless the store answers, and has the bucket. */
    public void requireBucket() {
        if (!attempt(() ->
                client.bucketExists(BucketExistsArgs.builder().bucket(bucket).build()))) {
            throw new IllegalStateException("The bucket " + bucket + " is gone.");
        }
    }

    /** What GDAL opens to read the object in place. */
    public String gdalAddress(String key) {
        return "/vsis3/" + bucket + "/" + key;
    }

    public boolean has(String key) {
        return attempt(() -> {
            try {
                client.statObject(
                        StatObjectArgs.builder().bucket(bucket).object(key).build());
                return true;
            } catch (ErrorResponseException e) {
                if (e.errorResponse().code().equals("NoSuchKey")) {
                    return false;
                }
                throw e;
            }
        });
    }

    public void put(String key, Path file) {
        attempt(() -> client.uploadObject(UploadObjectArgs.builder()
                .bucket(bucket)
                .object(key)
                .filename(file.toString(), file.toFile().length() <= ONE_PART ? ONE_PART : PARTS_AS_NEEDED)
                .checksum(Checksum.Algorithm.CRC32) // the client's own CRC32C takes longer than the transfer
                .build()));
    }

    /** In bytes. */
    public long size(String key) {
        return attempt(() -> client.statObject(
                        StatObjectArgs.builder().bucket(bucket).object(key).build())
                .size());
    }

    public InputStream open(String key) {
        return open(key, 0);
    }

    public InputStream open(String key, long offset) {
        return attempt(() -> client.getObject(GetObjectArgs.builder()
                .bucket(bucket)
                .object(key)
                .offset(offset == 0 ? null : offset)
                .build()));
    }

    /** Writes the file whole or not at all, and gives it back. */
    public Path download(String key, Path file) {
        save(key, file);
        return file;
    }

    /** As {@link #download}, but gives the digest of what came. */
    public String save(String key, Path file) {
        AtomicReference<String> digest = new AtomicReference<>();
        WholeFiles.write(file, draft -> {
            try (InputStream in = open(key)) {
                digest.set(Transfers.save(in, draft));
            }
        });
        return requireNonNull(digest.get());
    }

    /** An object that is a Parquet file. */
    public Table table(String key) {
        try (Workspace scratch = new Workspace()) {
            return ParquetInput.read(download(key, scratch.file("table")));
        }
    }

    public List<Entry> list(String prefix) {
        return attempt(() -> {
            List<Entry> entries = new ArrayList<>();
            for (var result : client.listObjects(ListObjectsArgs.builder()
                    .bucket(bucket)
                    .prefix(prefix)
                    .recursive(true)
                    .build())) {
                var item = result.get();
                if (!item.objectName().endsWith("/")) {
                    entries.add(new Entry(
                            item.objectName(), item.size(), item.lastModified().toInstant()));
                }
            }
            return entries;
        });
    }

    public void copy(String from, String to) {
        try (Workspace workspace = new Workspace()) {
            put(to, download(from, workspace.file("copy")));
        }
    }

    public void delete(String key) {
        attempt(() -> {
            client.removeObject(
                    RemoveObjectArgs.builder().bucket(bucket).object(key).build());
            return true;
        });
    }

    private static <T> T attempt(Call<T> call) {
        try {
            return call.call();
        } catch (MinioException | IllegalStateException e) {
            throw new IllegalStateException("The object store failed", e);
        }
    }
}

package lore.geo.download;

import java.io.IOException;
import java.net.URI;

/**
 * A file on a server.
 *
 * @param size in bytes; -1 when it is not known
 * @param md5 in hex; empty when it is not known
 */
record RemoteFile(String name, URI address, long size, String md5) {
    /** Asks the server for its size. */
    static RemoteFile in(URI folder, String name, Http http) throws IOException {
        URI address = URI.create(folder + "/" + name);
        return new RemoteFile(name, address, http.size(address), "");
    }
}

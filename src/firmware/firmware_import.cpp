#include "firmware/firmware_import.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/media/archive.hpp"
#include "host/flux_files.hpp"
#include "host/folders.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace acolyte::media {
namespace {

std::string no_firmware_message(const Path& path) {
    const std::string problem = path.string() + ": holds no ROM that Acolyte knows";
    if (is_folder(path))
        return problem + ", and no system file, in this directory or below";
    if (std::error_code ignored; file_size(path, ignored) == mgt::rom_size)
        return problem + "; to use it as a board's ROM, name it with --dos-rom";
    return problem + ", and no system file";
}

/// `sources` is a list of either Path or InspectedFile.
FirmwareImport import_all(const auto& sources) {
    FirmwareImporter importer;
    for (const auto& source : sources)
        importer.add(source);
    while (importer.next() != nullptr)
        importer.step();
    return importer.finish();
}

} // namespace

FirmwareImport import_firmware(const std::vector<Path>& paths) {
    return import_all(paths);
}

FirmwareImport import_inspected(const std::vector<InspectedFile>& files) {
    return import_all(files);
}

InspectedFile::InspectedFile(Path path) : path_(std::move(path)) {
    try {
        // Only a regular file is read. A pipe must be left for whoever opens it, and a path into a
        // zip names a disk, tape or snapshot. A folder of KryoFlux streams is a disk too.
        if (is_folder(path_) && first_streams_in(path_).empty())
            result_ = Result::folder;
        else if (std::error_code ignored; is_regular_file(path_, ignored))
            result_ = findings_.search(path_) ? Result::firmware : Result::no_firmware;
    } catch (const Error&) {
        // Opening the file will say what is wrong with it.
    }
}

bool InspectedFile::is_only_firmware() const {
    // An unknown .rom file counts, so that the import can say that it is unknown.
    const bool meant_as_firmware =
        result_ == Result::firmware ||
        (result_ == Result::no_firmware && has_extension(path_.string(), ".rom"));
    return result_ == Result::folder || (meant_as_firmware && !findings_.has_something_to_run());
}

bool InspectedFile::is_only_roms() const {
    return result_ == Result::folder || (is_only_firmware() && findings_.has_rom());
}

std::vector<ImportedFirmware> InspectedFile::import_new_firmware() const {
    FirmwareFindings clean = findings_;
    clean.keep_only_clean_system_files();
    std::vector<ImportedFirmware> imported = clean.store(false).imported;
    std::erase_if(imported, [](const ImportedFirmware& one) {
        return one.outcome != ImportedFirmware::Outcome::added;
    });
    return imported;
}

void FirmwareImporter::add(const Path& path) {
    add_request({path});
}

void FirmwareImporter::add(const InspectedFile& file) {
    using Result = InspectedFile::Result;
    if (file.result_ == Result::folder || file.result_ == Result::unread)
        add(file.path());
    else
        add_request({file.path(), file, file.result_ == Result::firmware});
}

void FirmwareImporter::add_request(Request request) {
    if (std::ranges::count(requests_, request.path, &Request::path) == 0)
        requests_.push_back(std::move(request));
}

const Path* FirmwareImporter::next() const {
    if (!pending_entries_.empty())
        return &pending_entries_.back();
    return requests_.empty() ? nullptr : &requests_.front().path;
}

void FirmwareImporter::step() {
    if (next() == nullptr)
        return;
    Request& request = requests_.front();
    const Path path = *next();
    const bool in_folder = !pending_entries_.empty();
    if (in_folder)
        pending_entries_.pop_back();
    try {
        search(request, path, in_folder);
    } catch (const Error& error) {
        // A folder may hold anything, so an unreadable file is a problem only if the user named it.
        if (!in_folder) {
            problems_.emplace_back(error.what());
            return requests_.pop_front();
        }
    }
    if (!pending_entries_.empty())
        return;
    if (!request.found_firmware)
        problems_.push_back(no_firmware_message(request.path));
    requests_.pop_front();
}

void FirmwareImporter::search(Request& request, const Path& path, bool in_folder) {
    if (request.inspected)
        findings_.merge(request.inspected->findings_);
    else if (is_folder(path))
        std::ranges::reverse_copy(folder_entries(path), std::back_inserter(pending_entries_));
    else if (findings_.search(path, in_folder))
        request.found_firmware = true;
}

FirmwareImport FirmwareImporter::finish() {
    const FirmwareImporter finished = std::exchange(*this, {});
    FirmwareImport result = finished.findings_.store(true);
    result.problems.insert(result.problems.begin(), finished.problems_.begin(),
                           finished.problems_.end());
    return result;
}

} // namespace acolyte::media

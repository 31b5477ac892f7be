/** The files that describe an image, and the folders that hold them when they are not beside what they copy. */
export const containerFiles = {
  names: /^(?!.*\.(dockerignore|md|[cm]?[jt]s)$)(.*[._-])?(Docker|Container)file([._-].*)?$/i,
  ignoreFile: ".dockerignore",
  folders: ["docker", ".docker", "deploy"],
};
